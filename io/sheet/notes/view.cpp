#include "io/sheet/notes/view.hpp"

namespace tenon::drawings {

std::vector<Point2> View::image(const std::vector<Point3>& points) const {
  std::vector<Point2> images;
  images.reserve(points.size());
  for (const Point3 point : points) images.push_back(image(point));
  return images;
}

Box View::box() const {
  Box box;
  for (const ViewLine& line : lines) box.include(bounds(line.span));
  return box;
}

std::vector<LeaderNote::Target> View::arcs_on(Circle circle, LineKind kind, double tolerance) const {
  std::vector<LeaderNote::Target> arcs;
  for (const ViewLine& line : lines) {
    const Curve& curve = line.span.curve;
    if (line.kind != kind || curve.kind != CurveKind::circle ||
        distance(seen_from_above(curve.origin), circle.centre) + std::abs(curve.radius() - circle.radius) > tolerance)
      continue;
    const double start = std::atan2(curve.a.y, curve.a.x);
    arcs.push_back({circle.centre, circle.radius, {start + line.span.from, start + line.span.to}});
  }
  return arcs;
}

}  // namespace tenon::drawings
