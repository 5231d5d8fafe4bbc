#include "io/mesh/mesh_text.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "io/files/input.hpp"
#include "io/files/letters.hpp"

namespace tenon {
namespace {

bool may_group_thousands(std::string_view word) {
  if (word.starts_with('-') || word.starts_with('+')) word.remove_prefix(1);
  const std::size_t comma = word.find(',');
  return comma >= 1 && comma <= 3 && word.size() == comma + 4 && word.front() != '0';
}

}  // namespace

std::string decoded_mesh_text(const std::filesystem::path& path, std::string bytes) {
  // UTF-16 and UTF-32 have a zero among their first four bytes, and binary data has far more than a few names do.
  const std::size_t zero = bytes.find('\0');
  constexpr std::ptrdiff_t most_padding = 256;
  if (zero != std::string::npos && zero >= 4 && std::ranges::count(bytes, '\0') <= most_padding) {
    std::ranges::replace(bytes, '\0', ' ');
  }
  return plain_text(path, std::move(bytes));
}

std::string_view next_word(Lines& lines) {
  if (lines.rest().empty()) lines.next();
  return lines.word();
}

double Coordinates::number(std::string_view word) {
  if (word.size() > 1 && word.back() == ',') word.remove_suffix(1);
  const bool has_point = word.find('.') != std::string_view::npos;
  has_points_ |= has_point;
  if (std::ranges::none_of(word, [](char letter) { return letter == ',' || lower_case(letter) == 'd'; })) {
    return lines_.number(word);
  }
  std::string plain = lower_case(word);
  std::ranges::replace(plain, 'd', 'e');
  if (const std::size_t comma = plain.find(','); comma != std::string::npos && !has_point) {
    plain[comma] = '.';
    has_sure_comma_ |= !may_group_thousands(word);
    if (line_of_comma_ == 0) std::tie(first_with_comma_, line_of_comma_) = std::pair(word, lines_.line_number());
  }
  std::string_view rest = plain;
  double value = 0;
  return lines_.number(take_number(rest, value) && rest.empty() ? plain : word);  // An error quotes what was written.
}

void Coordinates::conclude(const std::filesystem::path& path, ImportedMesh& mesh) const {
  // Even long numbers were mostly single precision before they were printed.
  mesh.resolution = lines_.most_digits() > 7 ? resolutions::single_precision : resolutions::six_digits;
  if (line_of_comma_ == 0) return;
  if (has_points_ || !has_sure_comma_) {
    reject(path, "expected a number with a decimal point and no comma, found " + quoted_excerpt(first_with_comma_),
           line_of_comma_);
  }
  mesh.warnings.push_back(
      fmt::format("read the commas in numbers such as {} as decimal marks", quoted_excerpt(first_with_comma_)));
}

}  // namespace tenon
