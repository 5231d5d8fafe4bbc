#include "kernel/geometry/curves/plain_curve.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "kernel/base/tolerances/free_forms.hpp"

namespace tenon {

std::optional<Curve> circle_through(Point3 first, Point3 second, Point3 third) {
  const Vector3 one = second - first, other = third - first, normal = cross(one, other);
  if (length(normal) <= tolerances::least_bend * length(one) * length(other)) return std::nullopt;
  const Vector3 to_centre =
      cross(squared_length(one) * other - squared_length(other) * one, normal) / (2 * squared_length(normal));
  return circle_about(first + to_centre, unit(normal), -to_centre);
}

Span plain_span(Span spline, double tolerance) {
  const int count = 4 + 3 * static_cast<int>(std::ceil(spline.to - spline.from));
  const auto follows = [&](const Span& plain) {
    for (int sample = 0; sample < count; ++sample) {
      const Point3 point = spline.point((sample + 0.5) / count);
      if (distance(plain.curve.point(nearest_parameter(plain, point)), point) > tolerance) return false;
    }
    return true;
  };
  const Point3 start = spline.point(0), end = spline.point(1);
  if (Span line = straight_span(start, end); start != end && follows(line)) return line;
  const bool is_closed = distance(start, end) <= tolerance;
  const bool is_wide = distance(start, end) < distance(start, spline.point(0.5));
  const std::optional<Curve> circle = is_wide ? circle_through(start, spline.point(1.0 / 3), spline.point(2.0 / 3))
                                              : circle_through(start, spline.point(0.5), end);
  if (!circle) return spline;
  Span arc{*circle, 0, full_turn};
  if (!is_closed) arc.to = nearest_parameter(arc, end);
  return distance(arc.point(1), end) <= tolerance && follows(arc) ? arc : spline;
}

}  // namespace tenon
