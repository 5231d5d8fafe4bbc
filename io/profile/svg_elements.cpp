#include "io/profile/svg_elements.hpp"

#include <algorithm>

#include "io/files/letters.hpp"
#include "io/profile/svg_values.hpp"

namespace tenon::svg {
namespace {

/// One that is left out is the same as the other.
Vector2 radii_of(pugi::xml_node element, Vector2 viewport) {
  const double y = length_attribute(element, "ry", viewport.y, length_attribute(element, "rx", viewport.x));
  return {length_attribute(element, "rx", viewport.x, y), y};
}

void draw_rectangle(pugi::xml_node element, Vector2 viewport, Pen& pen) {
  const Point2 low{length_attribute(element, "x", viewport.x), length_attribute(element, "y", viewport.y)};
  const Vector2 size{length_attribute(element, "width", viewport.x), length_attribute(element, "height", viewport.y)};
  if (size.x <= 0 || size.y <= 0) return;
  const Vector2 given = radii_of(element, viewport);
  Vector2 radii{std::min(given.x, size.x / 2), std::min(given.y, size.y / 2)};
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

const char* reference_of(pugi::xml_node element) {
  for (const pugi::xml_attribute attribute : element.attributes()) {
    if (std::string_view(attribute.name()).ends_with(":href"))
      return element.attribute("href").as_string(attribute.value());
  }
  return element.attribute("href").value();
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
    const Vector2 radii = name == "circle" ? Vector2{radius, radius} : radii_of(element, viewport);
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

}  // namespace tenon::svg
