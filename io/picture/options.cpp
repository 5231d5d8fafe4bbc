#include <fmt/core.h>

#include <array>
#include <stdexcept>

#include "io/files/letters.hpp"
#include "io/files/lines.hpp"
#include "io/picture/picture.hpp"

namespace tenon {
namespace {

std::optional<double> number_in(std::string_view text) {
  text = trimmed(text);
  double number = 0;
  return take_number(text, number) && text.empty() ? std::optional(number) : std::nullopt;
}

std::optional<std::array<double, 2>> pair_in(std::string_view text, char separator) {
  const std::size_t middle = text.find(separator);
  if (middle == std::string_view::npos) return std::nullopt;
  const std::optional<double> first = number_in(text.substr(0, middle));
  const std::optional<double> second = number_in(text.substr(middle + 1));
  return first && second ? std::optional(std::array{*first, *second}) : std::nullopt;
}

[[noreturn]] void refuse(std::string_view text, std::string_view rule) {
  throw std::invalid_argument(fmt::format("{}, not {}", rule, quoted_excerpt(text)));
}

}  // namespace

View parse_view(std::string_view text) {
  constexpr auto named = std::to_array<std::pair<std::string_view, View>>({{"iso", {}},
                                                                           {"front", {0, 0}},
                                                                           {"back", {180, 0}},
                                                                           {"left", {270, 0}},
                                                                           {"right", {90, 0}},
                                                                           {"top", {0, 90}},
                                                                           {"bottom", {0, -90}}});
  for (const auto& [name, view] : named) {
    if (equal_ignoring_case(text, name)) return view;
  }
  const auto angles = pair_in(text, ',');
  if (!angles)
    refuse(text, "a view is iso, front, back, left, right, top, bottom, or a turn and an elevation as in 60,15");
  return {(*angles)[0], (*angles)[1]};
}

Section parse_section(std::string_view text) {
  const std::size_t equals = text.find('=');
  const std::string axis = lower_case(trimmed(text.substr(0, equals)));
  const std::optional<double> position = number_in(text.substr(equals + 1));
  if ((axis != "x" && axis != "y" && axis != "z") || (equals != std::string_view::npos && !position)) {
    refuse(text, "a section is x, y or z, or one of them with a position as in z=12.5");
  }
  return {static_cast<std::size_t>(axis.front() - 'x'), position};
}

void parse_size(std::string_view text, PictureOptions& options) {
  const auto size = pair_in(lower_case(text), 'x');
  const auto fits = [](double pixels) { return pixels >= 16 && pixels <= 4096 && pixels == std::floor(pixels); };
  if (!size || !fits((*size)[0]) || !fits((*size)[1])) {
    refuse(text, "a size is a width and a height of 16 to 4096 pixels, as in 800x600");
  }
  options.width = static_cast<int>((*size)[0]);
  options.height = static_cast<int>((*size)[1]);
}

}  // namespace tenon
