#include "io/profile/svg_elements.hpp"

#include <algorithm>

#include "io/files/letters.hpp"
#include "io/profile/svg_values.hpp"

namespace tenon::svg {
namespace {

/// Removes and returns what comes before the next `separator`.
std::string_view take_until(std::string_view& text, char separator) {
  const std::string_view piece = text.substr(0, text.find(separator));
  text.remove_prefix(std::min(text.size(), piece.size() + 1));
  return trimmed(piece);
}

/// The last value for `name` in "name: value; name: value".
std::string_view declared(std::string_view declarations, std::string_view name) {
  std::string_view found;
  while (!declarations.empty()) {
    std::string_view declaration = take_until(declarations, ';');
    if (take_until(declaration, ':') == name) found = take_until(declaration, '!');
  }
  return found;
}

void draw_rectangle(pugi::xml_node element, Vector2 viewport, Pen& pen) {
  const Point2 low{length_attribute(element, "x", viewport.x), length_attribute(element, "y", viewport.y)};
  const Vector2 size{length_attribute(element, "width", viewport.x), length_attribute(element, "height", viewport.y)};
  if (size.x <= 0 || size.y <= 0) return;
  const double given_y = length_attribute(element, "ry", viewport.y, length_attribute(element, "rx", viewport.x));
  Vector2 radii{std::min(length_attribute(element, "rx", viewport.x, given_y), size.x / 2),
                std::min(given_y, size.y / 2)};
  if (radii.x <= 0 || radii.y <= 0) radii = {};

  const Point2 near = low + radii;
  const Point2 far = low + size - radii;
  double angle = 0;
  pen.move_to({low.x + size.x, near.y});
  for (const Point2 centre : {far, Point2{near.x, far.y}, near, Point2{far.x, near.y}}) {
    const Ellipse corner{centre, {radii.x, 0}, {0, radii.y}};
    pen.line_to(corner.at(angle));
    if (radii.x > 0) pen.arc_to(corner.at(angle + 90), corner, angle, 90);
    angle += 90;
  }
}

void draw_points(pugi::xml_node element, bool closed, Pen& pen) {
  const std::vector<double> values = numbers(element.attribute("points").value());
  if (values.size() % 2 != 0) throw BadValue("the last of its points has no y");
  if (values.empty()) return;
  pen.move_to({values[0], values[1]});
  for (std::size_t at = 2; at < values.size(); at += 2) pen.line_to({values[at], values[at + 1]});
  if (closed) pen.line_to({values[0], values[1]});
}

}  // namespace

std::string_view name_of(pugi::xml_node element) {
  const std::string_view name = element.name();
  return name.substr(name.find(':') + 1);
}

double length_attribute(pugi::xml_node element, const char* name, double whole, double fallback) {
  const std::string_view text = trimmed(element.attribute(name).value());
  return text.empty() || text == "auto" ? fallback : length_of(text, whole);
}

bool draw_shape(pugi::xml_node element, Vector2 viewport, Pen& pen) {
  const std::string_view name = name_of(element);
  const auto pair = [&](const char* x, const char* y) {
    return Vector2{length_attribute(element, x, viewport.x), length_attribute(element, y, viewport.y)};
  };
  if (name == "path") {
    draw_path(element.attribute("d").value(), pen);
  } else if (name == "rect") {
    draw_rectangle(element, viewport, pen);
  } else if (name == "circle" || name == "ellipse") {
    const double radius = length_attribute(element, "r", length(viewport) / std::sqrt(2));
    const Vector2 radii = name == "circle" ? Vector2{radius, radius} : pair("rx", "ry");
    if (radii.x > 0 && radii.y > 0) pen.arc({Point2{} + pair("cx", "cy"), {radii.x, 0}, {0, radii.y}}, 0, 360);
  } else if (name == "line") {
    pen.move_to(Point2{} + pair("x1", "y1"));
    pen.line_to(Point2{} + pair("x2", "y2"));
  } else if (name == "polygon" || name == "polyline") {
    draw_points(element, name == "polygon", pen);
  } else {
    return false;
  }
  return true;
}

void Styles::add_sheet(std::string_view sheet) {
  while (!sheet.empty()) {
    std::string_view selectors = take_until(sheet, '{');
    const std::string_view declarations = take_until(sheet, '}');
    while (!selectors.empty()) rules_[std::string(take_until(selectors, ','))].append(declarations).append(";");
  }
}

std::string_view Styles::from_rule(const std::string& selector, std::string_view name) const {
  const auto rule = rules_.find(selector);
  return rule != rules_.end() ? declared(rule->second, name) : "";
}

std::string_view Styles::property(pugi::xml_node element, const char* name) const {
  std::string_view value = declared(element.attribute("style").value(), name);
  if (value.empty()) value = from_rule(std::string("#") + element.attribute("id").value(), name);
  for (std::string_view classes = element.attribute("class").value(); value.empty() && !classes.empty();) {
    value = from_rule("." + std::string(take_until(classes, ' ')), name);
  }
  if (value.empty()) value = from_rule(std::string(name_of(element)), name);
  if (value.empty()) value = trimmed(element.attribute(name).value());
  return value == "inherit" ? "" : value;
}

}  // namespace tenon::svg
