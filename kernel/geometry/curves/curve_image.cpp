#include "kernel/geometry/curves/curve_image.hpp"

#include <cmath>

#include "kernel/base/tolerances/policy.hpp"

namespace tenon {

Span on_principal_axes(Span span, double tolerance) {
  Curve& curve = span.curve;
  const double squared_a = squared_length(curve.a), squared_b = squared_length(curve.b), mixed = dot(curve.a, curve.b);
  double vertex = 0;
  switch (curve.kind) {
    case CurveKind::line:
    case CurveKind::bezier:
    case CurveKind::spline:
      return span;
    case CurveKind::circle:
    case CurveKind::ellipse:
      if (std::hypot(2 * mixed, squared_a - squared_b) <= tolerance * (squared_a + squared_b)) {
        return {circle_about(curve.origin, unit(cross(curve.a, curve.b)), curve.a), span.from, span.to};
      }
      vertex = std::atan2(2 * mixed, squared_a - squared_b) / 2;
      curve.kind = CurveKind::ellipse;
      break;
    case CurveKind::parabola:
      vertex = -mixed / (2 * squared_a);
      break;
    case CurveKind::hyperbola:
      vertex = std::atanh(-2 * mixed / (squared_a + squared_b)) / 2;
      break;
  }
  const Motion motion = curve.motion(vertex);
  curve.b = motion.velocity;
  if (curve.kind == CurveKind::parabola) {
    curve.origin = motion.point;
  } else {
    curve.a = motion.point - curve.origin;
  }
  return {curve, span.from - vertex, span.to - vertex};
}

Span affine_image(const Span& span, const Transform& map) {
  if (span.curve.kind == CurveKind::line) return straight_span(map(span.point(0)), map(span.point(1)));
  return on_principal_axes(transformed(map, span), rounding::construction);
}

}  // namespace tenon
