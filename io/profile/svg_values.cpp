#include "io/profile/svg_values.hpp"

#include <algorithm>
#include <array>

#include "io/files/letters.hpp"
#include "io/files/lines.hpp"

namespace tenon::svg {
namespace {

std::optional<Transform> one_transform(std::string_view name, const std::vector<double>& values) {
  const std::size_t count = values.size();
  if (count == 0) return std::nullopt;
  const double first = values.front();
  if (name == "matrix" && count == 6) {
    return Transform{{first, values[1], 0}, {values[2], values[3], 0}, {0, 0, 1}, {values[4], values[5], 0}};
  }
  if (name == "translate" && count <= 2) return translation({first, count == 2 ? values[1] : 0, 0});
  if (name == "scale" && count <= 2) return scaling({first, values.back(), 1});
  if (name == "rotate" && count == 1) return rotation(first, {0, 0, 1});
  if (name == "rotate" && count == 3) return rotation(first, {0, 0, 1}, {values[1], values[2], 0});
  if (name == "skewX" && count == 1) return Transform{.y = {std::tan(to_radians(first)), 1, 0}};
  if (name == "skewY" && count == 1) return Transform{.x = {1, std::tan(to_radians(first)), 0}};
  return std::nullopt;
}

}  // namespace

void expected(std::string_view what, std::string_view found) {
  throw BadValue("expected " + std::string(what) + ", found " + (found.empty() ? "nothing" : quoted_excerpt(found)));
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

double length_of(std::string_view text, double whole) {
  constexpr double inch = pixels_per_inch;
  const auto units = std::to_array<std::pair<std::string_view, double>>({{"", 1},
                                                                         {"px", 1},
                                                                         {"mm", inch / 25.4},
                                                                         {"cm", inch / 2.54},
                                                                         {"in", inch},
                                                                         {"pt", inch / 72},
                                                                         {"pc", inch / 6},
                                                                         {"%", whole / 100}});
  std::string_view unit = text;
  const double number = next_number(unit);
  for (const auto& [name, pixels] : units) {
    if (equal_ignoring_case(trimmed(unit), name)) return number * pixels;
  }
  expected("a length in px, mm, cm, in, pt, pc or %", text);
}

Transform transform_of(std::string_view text) {
  Transform whole;
  for (skip_separators(text); !text.empty() && text != "none"; skip_separators(text)) {
    const std::size_t open = text.find('(');
    const std::size_t close = text.find(')');
    std::optional<Transform> step;
    if (open < close && close != std::string_view::npos) {
      step = one_transform(trimmed(text.substr(0, open)), numbers(text.substr(open + 1, close - open - 1)));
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
