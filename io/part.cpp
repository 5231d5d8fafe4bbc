#include "io/part.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <utility>

#include "io/files/letters.hpp"
#include "io/files/text.hpp"

namespace tenon {
namespace {

constexpr auto named_colours = std::to_array<std::pair<std::string_view, std::string_view>>({
    {"aqua", "00ffff"},   {"beige", "f5f5dc"},   {"black", "000000"},     {"blue", "0000ff"},      {"brown", "a52a2a"},
    {"coral", "ff7f50"},  {"crimson", "dc143c"}, {"cyan", "00ffff"},      {"fuchsia", "ff00ff"},   {"gold", "ffd700"},
    {"gray", "808080"},   {"green", "008000"},   {"grey", "808080"},      {"indigo", "4b0082"},    {"ivory", "fffff0"},
    {"khaki", "f0e68c"},  {"lime", "00ff00"},    {"magenta", "ff00ff"},   {"maroon", "800000"},    {"navy", "000080"},
    {"olive", "808000"},  {"orange", "ffa500"},  {"pink", "ffc0cb"},      {"purple", "800080"},    {"red", "ff0000"},
    {"salmon", "fa8072"}, {"silver", "c0c0c0"},  {"skyblue", "87ceeb"},   {"steelblue", "4682b4"}, {"tan", "d2b48c"},
    {"teal", "008080"},   {"tomato", "ff6347"},  {"turquoise", "40e0d0"}, {"violet", "ee82ee"},    {"white", "ffffff"},
    {"yellow", "ffff00"},
});

std::optional<Colour> from_digits(std::string_view digits) {
  if (digits.size() != 3 && digits.size() != 6 && digits.size() != 8) return std::nullopt;
  const std::size_t width = digits.size() == 3 ? 1 : 2;
  std::array<std::uint8_t, 4> channels{0, 0, 0, 255};
  for (std::size_t channel = 0; channel * width < digits.size(); ++channel) {
    const char* first = digits.data() + channel * width;
    if (std::from_chars(first, first + width, channels[channel], 16).ptr != first + width) return std::nullopt;
    if (width == 1) channels[channel] *= 0x11;
  }
  return Colour{channels[0], channels[1], channels[2], channels[3]};
}

}  // namespace

std::optional<Colour> parse_colour(std::string_view text) {
  if (text.starts_with('#')) return from_digits(text.substr(1));
  for (const auto& [name, digits] : named_colours) {
    if (equal_ignoring_case(text, name)) return from_digits(digits);
  }
  return std::nullopt;
}

Colour colour_from(const std::array<double, 4>& shares) {
  const auto byte = [&](std::size_t channel) {
    return static_cast<std::uint8_t>(std::lround(255 * (shares[channel] > 0 ? std::min(shares[channel], 1.0) : 0)));
  };
  return {byte(0), byte(1), byte(2), byte(3)};
}

std::string colour_text(Colour colour) {
  const std::string opaque = fmt::format("#{:02x}{:02x}{:02x}", colour.red, colour.green, colour.blue);
  return colour.alpha == Colour{}.alpha ? opaque : fmt::format("{}{:02x}", opaque, colour.alpha);
}

std::string one_line_name(const PartLabel& label, std::size_t position) {
  const std::string name = printable(label.name);
  return trimmed(name).empty() ? "part " + std::to_string(position + 1) : name;
}

}  // namespace tenon
