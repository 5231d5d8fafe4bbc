#include "io/profile/svg/shapes.hpp"

#include <algorithm>
#include <array>

namespace tenon::svg {
namespace {

Vector2 pair_of(const Element& shape, const char* x, const char* y) {
  return {shape.length(x, shape.viewport.x), shape.length(y, shape.viewport.y)};
}

/// One that is left out is the same as the other.
Vector2 radii_of(const Element& shape) {
  const double y = shape.length("ry", shape.viewport.y, shape.length("rx", shape.viewport.x));
  return {shape.length("rx", shape.viewport.x, y), y};
}

void draw_rectangle(const Element& shape, Pen& pen) {
  const Point2 low = Point2{} + pair_of(shape, "x", "y");
  const Vector2 size = pair_of(shape, "width", "height");
  if (size.x <= 0 || size.y <= 0) return;
  const Vector2 given = radii_of(shape);
  Vector2 radii{std::min(given.x, size.x / 2), std::min(given.y, size.y / 2)};
  if (radii.x <= 0 || radii.y <= 0) radii = {};

  const Point2 near = low + radii;
  const Point2 far = low + size - radii;
  double angle = -90;
  pen.move_to({near.x, low.y});
  for (const Point2 centre : {Point2{far.x, near.y}, far, Point2{near.x, far.y}, near}) {
    const Ellipse corner{centre, {radii.x, 0}, {0, radii.y}};
    pen.line_to(corner.at(angle));
    if (radii.x > 0) pen.arc_to(corner.at(angle + 90), corner, angle, 90);
    angle += 90;
  }
  pen.close();
}

void draw_points(const Element& shape, bool closed, Pen& pen) {
  const std::vector<double> values = numbers(shape.node().attribute("points").value());
  if (values.size() % 2 != 0) throw BadValue("the last of its points has no y");
  if (values.empty()) return;
  pen.move_to({values[0], values[1]});
  for (std::size_t at = 2; at < values.size(); at += 2) pen.line_to({values[at], values[at + 1]});
  if (!closed) return;
  pen.line_to({values[0], values[1]});
  pen.close();
}

/// CSS gives it as `path("M0 0 ...")`, or as `none`.
std::string_view path_data_of(const Element& shape) {
  const std::string_view styled = shape.own("d");
  if (styled.starts_with("path(") && styled.ends_with(')')) return unquoted(styled.substr(5, styled.size() - 6));
  const std::string_view data = styled == "none" ? styled : shape.node().attribute("d").value();
  return data == "none" ? "" : data;
}

}  // namespace

bool is_shape(const Element& element) {
  constexpr std::array names{"path", "rect", "circle", "ellipse", "line", "polyline", "polygon"};
  return std::ranges::find(names, element.name()) != names.end();
}

void draw_shape(const Element& shape, Pen& pen) {
  const std::string_view name = shape.name();
  if (name == "path") {
    draw_path(path_data_of(shape), pen);
  } else if (name == "rect") {
    draw_rectangle(shape, pen);
  } else if (name == "circle" || name == "ellipse") {
    const double radius = shape.length("r", mean_side(shape.viewport));
    const Vector2 radii = name == "circle" ? Vector2{radius, radius} : radii_of(shape);
    if (radii.x > 0 && radii.y > 0)
      pen.arc({Point2{} + pair_of(shape, "cx", "cy"), {radii.x, 0}, {0, radii.y}}, 0, 360);
  } else if (name == "line") {
    pen.move_to(Point2{} + pair_of(shape, "x1", "y1"));
    pen.line_to(Point2{} + pair_of(shape, "x2", "y2"));
  } else {
    draw_points(shape, name == "polygon", pen);
  }
}

}  // namespace tenon::svg
