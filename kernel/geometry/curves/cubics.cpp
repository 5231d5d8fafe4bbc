#include "kernel/geometry/curves/cubics.hpp"

#include <cmath>

#include "kernel/geometry/curves/spline.hpp"

namespace tenon {

SplinePiece bezier_piece(std::span<const Point3> controls) {
  const Vector3 start = as_vector(controls[0]), first = controls[1] - controls[0], second = controls[2] - controls[0];
  if (controls.size() == 3) return {{start + (2 * first + 3 * second) / 8, second / 2, (second - 2 * first) / 8}};
  const Vector3 third = controls[3] - controls[0];
  return {{start + (3 * (first + second) + 5 * third) / 16, (3 * (second - first) + 15 * third) / 32,
           3 * (third - first - second) / 16, (3 * (first - second) + third) / 32}};
}

std::optional<CubicControls> cubic_controls(const Span& span, double tolerance) {
  const double index = std::floor(span.parameter(0.5));
  const SplinePiece& piece = span.curve.pieces->at(static_cast<std::size_t>(index));
  double beyond = 0;
  for (const Vector3 coefficient : std::span(piece.coefficients).subspan(4)) beyond += length(coefficient);
  if (beyond > tolerance) return std::nullopt;
  const Motion start = motion_on(piece, span.from - index), end = motion_on(piece, span.to - index);
  const double third = (span.to - span.from) / 3;
  return CubicControls{start.point, start.point + third * start.velocity, end.point - third * end.velocity, end.point};
}

}  // namespace tenon
