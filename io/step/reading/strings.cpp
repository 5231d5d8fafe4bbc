#include "io/step/reading/strings.hpp"

#include <utf8proc.h>

#include <array>
#include <charconv>
#include <cstdint>
#include <optional>

#include "io/files/text.hpp"

namespace tenon::step {
namespace {

constexpr std::uint32_t replacement_character = 0xFFFD;

void append_code(std::string& text, std::uint32_t code) {
  const auto point = static_cast<utf8proc_int32_t>(code);
  std::array<utf8proc_uint8_t, 4> bytes{};
  const auto size = utf8proc_encode_char(utf8proc_codepoint_valid(point) ? point : replacement_character, bytes.data());
  text.append(bytes.begin(), bytes.begin() + size);
}

bool take_prefix(std::string_view& rest, std::string_view prefix) {
  const bool is_there = rest.starts_with(prefix);
  if (is_there) rest.remove_prefix(prefix.size());
  return is_there;
}

std::optional<std::uint32_t> take_code(std::string_view& rest, std::size_t digits) {
  std::uint32_t code = 0;
  if (rest.size() < digits || std::from_chars(rest.data(), rest.data() + digits, code, 16).ptr != rest.data() + digits)
    return std::nullopt;
  rest.remove_prefix(digits);
  return code;
}

/// Up to `\X0\`. Codes of four digits are UTF-16.
void append_codes(std::string& text, std::string_view& rest, std::size_t digits) {
  constexpr std::uint32_t high = 0xD800, low = 0xDC00, beyond_plane = 0x10000, half_bits = 10;
  while (std::optional<std::uint32_t> code = take_code(rest, digits)) {
    if (*code >= high && *code < low)
      code = beyond_plane + ((*code - high) << half_bits) + (take_code(rest, digits).value_or(low) - low);
    append_code(text, *code);
  }
  take_prefix(rest, "\\X0\\");
}

}  // namespace

std::string unquoted(std::string_view letters) {
  const std::string decoded = decode_text(std::string(letters)).value_or(std::string(letters));
  std::string text;
  for (std::string_view rest = decoded; !rest.empty();) {
    if (take_prefix(rest, "\\X2\\")) {
      append_codes(text, rest, 4);
    } else if (take_prefix(rest, "\\X4\\")) {
      append_codes(text, rest, 8);
    } else if (take_prefix(rest, "\\X\\")) {
      append_code(text, take_code(rest, 2).value_or(replacement_character));
    } else if (rest.size() > 3 && take_prefix(rest, "\\S\\")) {
      append_code(text, static_cast<unsigned char>(rest.front()) | 0x80U);
      rest.remove_prefix(1);
    } else if (rest.size() > 3 && rest.starts_with("\\P") && rest[3] == '\\') {
      rest.remove_prefix(4);  // It chooses a part of ISO 8859. Only the first is in use.
    } else {
      text += rest.front();
      rest.remove_prefix(rest.starts_with("''") || rest.starts_with("\\\\") ? 2 : 1);
    }
  }
  return printable(text);
}

}  // namespace tenon::step
