#include "io/profile/svg/values.hpp"

#include <algorithm>
#include <array>

#include "io/files/letters.hpp"
#include "io/files/lines.hpp"

namespace tenon::svg {
namespace {

/// Takes a number and its unit, if it has one, from the front of `text`.
std::string_view take_quantity(std::string_view& text) {
  const std::string_view whole = text;
  next_number(text);
  while (!text.empty() && (text.front() == '%' || (text.front() >= 'a' && text.front() <= 'z'))) text.remove_prefix(1);
  return whole.substr(0, whole.size() - text.size());
}

double degrees_of(std::string_view text) {
  const double number = next_number(text);
  if (text.empty() || text == "deg") return number;
  if (text == "rad") return to_degrees(number);
  if (text != "turn" && text != "grad") expected("a unit of angle", text);
  return number * (text == "turn" ? 360 : 0.9);
}

std::optional<Transform> one_transform(std::string_view name, std::string_view list, Vector2 viewport,
                                       const Units& units) {
  std::vector<std::string_view> values;
  for (skip_separators(list); !list.empty(); skip_separators(list)) values.push_back(take_quantity(list));
  const std::size_t count = values.size();
  const auto at = [&](std::size_t index, double whole = 1) {
    return index < count ? length_of(values[index], whole, units) : 0;
  };
  const auto slope = [&](std::size_t index) {
    return index < count ? std::tan(to_radians(degrees_of(values[index]))) : 0;
  };
  if (name == "matrix" && count == 6)
    return Transform{{at(0), at(1), 0}, {at(2), at(3), 0}, {0, 0, 1}, {at(4), at(5), 0}};
  if (name == "rotate" && (count == 1 || count == 3))
    return rotation(degrees_of(values[0]), {0, 0, 1}, {at(1), at(2), 0});
  if (count == 0 || count > 2) return std::nullopt;
  if (name == "translate") return translation({at(0, viewport.x), at(1, viewport.y), 0});
  if (name == "scale") return scaling({at(0), at(count - 1), 1});
  if (name == "skew") return Transform{.x = {1, slope(1), 0}, .y = {slope(0), 1, 0}};
  if (count > 1) return std::nullopt;
  if (name == "translatex") return translation({at(0, viewport.x), 0, 0});
  if (name == "translatey") return translation({0, at(0, viewport.y), 0});
  if (name == "scalex") return scaling({at(0), 1, 1});
  if (name == "scaley") return scaling({1, at(0), 1});
  if (name == "skewx") return Transform{.y = {slope(0), 1, 0}};
  if (name == "skewy") return Transform{.x = {1, slope(0), 0}};
  return std::nullopt;
}

}  // namespace

void expected(std::string_view what, std::string_view found) {
  throw BadValue("expected " + std::string(what) + ", found " + (found.empty() ? "nothing" : quoted_excerpt(found)));
}

std::string_view take_until(std::string_view& text, std::string_view separators) {
  const std::string_view piece = text.substr(0, text.find_first_of(separators));
  text.remove_prefix(std::min(text.size(), piece.size() + 1));
  return trimmed(piece);
}

std::string_view unquoted(std::string_view text) {
  text = trimmed(text);
  const bool is_quoted =
      text.size() >= 2 && (text.front() == '"' || text.front() == '\'') && text.back() == text.front();
  return is_quoted ? text.substr(1, text.size() - 2) : text;
}

void skip_separators(std::string_view& text) {
  while (!text.empty() && (is_space(text.front()) || text.front() == ',')) text.remove_prefix(1);
}

double next_number(std::string_view& text) {
  skip_separators(text);
  double number = 0;
  if (!take_number(text, number)) expected("a number", text);
  return number;
}

std::vector<double> numbers(std::string_view text) {
  std::vector<double> found;
  for (skip_separators(text); !text.empty(); skip_separators(text)) found.push_back(next_number(text));
  return found;
}

std::optional<double> as_length(std::string_view text, double whole, const Units& units) {
  double number = 0;
  if (!take_number(text, number)) return std::nullopt;
  constexpr double inch = pixels_per_inch;
  const Vector2 window = units.window / 100;
  // Without a font to measure, CSS takes half an em for the height of an x and the width of a zero.
  const auto sizes = std::to_array<std::pair<std::string_view, double>>({{"", 1},
                                                                         {"px", 1},
                                                                         {"mm", inch / 25.4},
                                                                         {"cm", inch / 2.54},
                                                                         {"q", inch / 101.6},
                                                                         {"in", inch},
                                                                         {"pt", inch / 72},
                                                                         {"pc", inch / 6},
                                                                         {"%", whole / 100},
                                                                         {"em", units.font},
                                                                         {"rem", units.root_font},
                                                                         {"ex", units.font / 2},
                                                                         {"ch", units.font / 2},
                                                                         {"vw", window.x},
                                                                         {"vh", window.y},
                                                                         {"vmin", std::min(window.x, window.y)},
                                                                         {"vmax", std::max(window.x, window.y)}});
  for (const auto& [name, pixels] : sizes) {
    if (equal_ignoring_case(trimmed(text), name)) return number * pixels;
  }
  return std::nullopt;
}

double length_of(std::string_view text, double whole, const Units& units) {
  const std::optional<double> length = as_length(text, whole, units);
  if (!length) expected("a length, in a unit such as px, mm, in, pt, em or %", text);
  return *length;
}

Transform transform_of(std::string_view text, Vector2 viewport, const Units& units) {
  Transform whole;
  for (skip_separators(text); !text.empty() && text != "none"; skip_separators(text)) {
    const std::size_t open = text.find('(');
    const std::size_t close = text.find(')');
    std::optional<Transform> step;
    if (open < close && close != std::string_view::npos) {
      step = one_transform(lower_case(trimmed(text.substr(0, open))), text.substr(open + 1, close - open - 1), viewport,
                           units);
    }
    if (!step) expected("a transform", text);
    whole = whole * *step;
    text.remove_prefix(close + 1);
  }
  return whole;
}

Transform fitted(const std::vector<double>& view_box, Vector2 viewport, std::string_view aspect) {
  const auto says = [&](std::string_view word) { return aspect.find(word) != std::string_view::npos; };
  Vector2 scale{viewport.x / view_box[2], viewport.y / view_box[3]};
  if (!says("none")) scale.x = scale.y = says("slice") ? std::max(scale.x, scale.y) : std::min(scale.x, scale.y);
  const auto share = [&](std::string_view least, std::string_view most) {
    return says(least) ? 0 : says(most) ? 1 : 0.5;
  };
  const Vector3 margin{share("xMin", "xMax") * (viewport.x - scale.x * view_box[2]),
                       share("YMin", "YMax") * (viewport.y - scale.y * view_box[3]), 0};
  return translation(margin) * scaling({scale.x, scale.y, 1}) * translation({-view_box[0], -view_box[1], 0});
}

}  // namespace tenon::svg
