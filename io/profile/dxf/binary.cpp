#include "io/profile/dxf/binary.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstdint>

#include "io/files/input.hpp"

namespace tenon::dxf {
namespace {

constexpr std::string_view sentinel{"AutoCAD Binary DXF\r\n\x1A\0", 22};

enum class Encoding : std::uint8_t { text, chunk, real, integer };

struct CodeRange {
  int first, last;
  Encoding encoding;
  std::size_t bytes = 0;
};

/// From the DXF reference's table of group code value types. All other codes have text.
constexpr auto code_ranges = std::to_array<CodeRange>({
    {10, 59, Encoding::real, 8},        {60, 79, Encoding::integer, 2},   {90, 99, Encoding::integer, 4},
    {110, 149, Encoding::real, 8},      {160, 169, Encoding::integer, 8}, {170, 179, Encoding::integer, 2},
    {210, 239, Encoding::real, 8},      {270, 289, Encoding::integer, 2}, {290, 299, Encoding::integer, 1},
    {310, 319, Encoding::chunk},        {370, 389, Encoding::integer, 2}, {400, 409, Encoding::integer, 2},
    {420, 429, Encoding::integer, 4},   {440, 459, Encoding::integer, 4}, {460, 469, Encoding::real, 8},
    {1004, 1004, Encoding::chunk},      {1010, 1059, Encoding::real, 8},  {1060, 1070, Encoding::integer, 2},
    {1071, 1071, Encoding::integer, 4},
});

CodeRange range_of(int code) {
  const auto* found =
      std::ranges::find_if(code_ranges, [&](CodeRange each) { return code >= each.first && code <= each.last; });
  return found != code_ranges.end() ? *found : CodeRange{code, code, Encoding::text};
}

std::uint64_t little_endian(std::string_view bytes) {
  std::uint64_t bits = 0;
  for (std::size_t at = bytes.size(); at-- > 0;) bits = bits << 8U | static_cast<unsigned char>(bytes[at]);
  return bits;
}

}  // namespace

bool is_binary(std::string_view bytes) { return bytes.starts_with(sentinel); }

// The first group is a zero and the word "SECTION".
BinaryGroups::BinaryGroups(std::filesystem::path path, std::string_view bytes)
    : path_(std::move(path)),
      bytes_(bytes),
      offset_(sentinel.size()),
      has_short_codes_(bytes.size() > offset_ + 1 && bytes[offset_ + 1] != 0) {}

bool BinaryGroups::next() {
  constexpr int long_code_follows = 255;
  if (offset_ == bytes_.size()) return false;
  code_ = static_cast<int>(little_endian(take(has_short_codes_ ? 1 : 2)));
  if (has_short_codes_ && code_ == long_code_follows) code_ = static_cast<int>(little_endian(take(2)));
  const CodeRange range = range_of(code_);
  if (range.encoding == Encoding::text) {
    value_ = take(bytes_.substr(offset_).find('\0'));
    take(1);
  } else {
    value_ = take(range.encoding == Encoding::chunk ? little_endian(take(1)) : range.bytes);
  }
  return true;
}

double BinaryGroups::number() const {
  const Encoding encoding = range_of(code_).encoding;
  if (encoding == Encoding::integer) {
    const std::size_t unused_bits = 64 - 8 * value_.size();
    return static_cast<double>(static_cast<std::int64_t>(little_endian(value_) << unused_bits) >> unused_bits);
  }
  const auto real = std::bit_cast<double>(little_endian(value_));
  if (encoding != Encoding::real || !std::isfinite(real)) fail("expected a finite number");
  return real;
}

void BinaryGroups::fail(std::string_view cause) const { reject(path_, fmt::format("at byte {}, {}", offset_, cause)); }

std::string_view BinaryGroups::take(std::size_t count) {
  if (count > bytes_.size() - offset_) fail("the file is cut short");
  offset_ += count;
  return bytes_.substr(offset_ - count, count);
}

}  // namespace tenon::dxf
