#include "kernel/modelling/edit_tools/directrix.hpp"

#include "kernel/base/numbers/frame.hpp"
#include "kernel/base/tolerances/policy.hpp"
#include "kernel/csg/expression/composition.hpp"
#include "kernel/geometry/outlines/contours.hpp"
#include "kernel/modelling/context.hpp"
#include "kernel/modelling/profiles/profile.hpp"

namespace tenon::editing {

Vector2 Directrix::into_section(Vector3 direction) const {
  return {dot(direction, frame.x), dot(direction, is_round() ? frame.z : frame.y)};
}

Vector3 Directrix::out_of_section(Vector2 direction) const {
  return direction.x * frame.x + direction.y * (is_round() ? frame.z : frame.y);
}

Point2 Directrix::place_of(Point3 point) const {
  const Vector3 offset = point - frame.origin;
  const Point2 level{dot(offset, frame.x), dot(offset, frame.y)};
  return is_round() ? Point2{distance(level, {}), dot(offset, frame.z)} : level;
}

double Directrix::parameter_of(Point3 point, double near) const {
  const Vector3 offset = point - frame.origin;
  return is_round() ? wrapped(std::atan2(dot(offset, frame.y), dot(offset, frame.x)), near - pi) : dot(offset, frame.z);
}

Curve Directrix::rail(Point2 place) const {
  if (!is_round()) return {CurveKind::line, frame(lifted(place)), frame.z};
  return circle_about(frame.origin + place.y * frame.z, frame.z, place.x * frame.x);
}

Directrix directrix_of(const Span& span) {
  const Curve& curve = span.curve;
  const Point3 start = span.point(0);
  if (curve.kind == CurveKind::line) return {frame_along(curve.a, start), 0, span.to - span.from};
  const Vector3 x = unit(start - curve.origin), z = curve.axis();
  return {{x, cross(z, x), z, curve.origin}, curve.radius(), span.to - span.from};
}

Surface swept_line(const Directrix& directrix, Point2 from, Point2 to) {
  const Vector2 run = unit(to - from);
  if (!directrix.is_round() || std::abs(run.y) < rounding::construction) {
    const Vector3 normal = directrix.out_of_section(turned_left(run));
    return Surface(Plane{normal, dot(normal, as_vector(directrix.point(from, 0)))});
  }
  const Vector3 axis = directrix.frame.z;
  if (std::abs(run.x) < rounding::construction)
    return {frame_about(directrix.frame.origin, axis), surfaces::Cylinder(from.x)};
  const double slope = run.x / run.y;
  return {frame_about(directrix.point({0, from.y - from.x / slope}, 0), slope > 0 ? axis : -axis),
          surfaces::Cone(std::abs(slope))};
}

Surface swept_circle(const Directrix& directrix, Point2 centre, double radius) {
  if (!directrix.is_round())
    return {frame_about(directrix.point(centre, 0), directrix.frame.z), surfaces::Cylinder(radius)};
  const Point3 on_axis = directrix.point({0, centre.y}, 0);
  if (centre.x == 0) return {{on_axis}, surfaces::Sphere(radius)};
  return {frame_about(on_axis, directrix.frame.z), surfaces::Torus(centre.x, radius)};
}

Csg swept(const Directrix& directrix, Contour section, Interval range, int steps) {
  Outline outline{{signed_area(section) > 0 ? std::move(section) : reversed(section)}};
  const double extent = range.to - range.from;
  if (!directrix.is_round()) {
    return csg_of({shapes::Extrusion{std::move(outline), extent}, directrix.frame * translation({0, 0, range.from})});
  }
  const double degrees = extent > full_turn - angles::same ? 360 : to_degrees(extent);
  return csg_of({shapes::Revolution{std::move(outline), degrees, steps},
                 directrix.frame * rotation(to_degrees(range.from), {0, 0, 1})});
}

Csg swept_up_to_axis(const Directrix& directrix, Contour section, Interval range) {
  const Outline whole{{signed_area(section) > 0 ? section : reversed(section)}};
  const Box box = bounds(whole);
  const double size = length(box.size());
  if (!directrix.is_round() || box.min.x >= -rounding::construction * size)
    return swept(directrix, std::move(section), range);
  const Outline side{{rectangle_contour({0, box.min.y - size}, {box.max.x + size, box.max.y + size})}};
  std::vector<Csg> pieces;
  for (Contour& contour :
       outline_of(combined(Operation::intersect, {csg_of(whole), csg_of(side)}), {Purpose::exact}).contours) {
    pieces.push_back(swept(directrix, std::move(contour), range));
  }
  return combined(Operation::unite, std::move(pieces));
}

}  // namespace tenon::editing
