#include "kernel/geometry/curves/cubics.hpp"

#include <algorithm>
#include <cmath>

#include "kernel/base/tolerances/curved_outlines.hpp"
#include "kernel/geometry/curves/spline.hpp"

namespace tenon {
namespace {

/// The cubic with the span's ends and its velocities there, or two for its halves if that is not near enough.
void append_cubics(const Span& span, double tolerance, std::vector<CubicControls>& cubics, int halvings = 12) {
  const double index =
      std::clamp(std::floor(span.parameter(0.5)), 0.0, static_cast<double>(span.curve.pieces->size() - 1));
  const SplinePiece& piece = (*span.curve.pieces)[static_cast<std::size_t>(index)];
  const Motion start = motion_on(piece, span.from - index), end = motion_on(piece, span.to - index);
  const double third = (span.to - span.from) / 3;
  const CubicControls controls{start.point, start.point + third * start.velocity, end.point - third * end.velocity,
                               end.point};
  const auto is_near = [&, cubic = bezier_piece(controls)](double share) {
    return distance(motion_on(cubic, share).point, span.point(share)) <= tolerance;
  };
  if (halvings == 0 || std::ranges::all_of(std::array{0.25, 0.5, 0.75}, is_near)) return cubics.push_back(controls);
  append_cubics({span.curve, span.from, span.parameter(0.5)}, tolerance, cubics, halvings - 1);
  append_cubics({span.curve, span.parameter(0.5), span.to}, tolerance, cubics, halvings - 1);
}

}  // namespace

SplinePiece bezier_piece(std::span<const Point3> controls) {
  const Vector3 start = as_vector(controls[0]), first = controls[1] - controls[0], second = controls[2] - controls[0];
  if (controls.size() == 3) return {{start + (2 * first + 3 * second) / 8, second / 2, (second - 2 * first) / 8}};
  const Vector3 third = controls[3] - controls[0];
  return {{start + (3 * (first + second) + 5 * third) / 16, (3 * (second - first) + 15 * third) / 32,
           3 * (third - first - second) / 16, (3 * (first - second) + third) / 32}};
}

std::vector<CubicControls> cubics_along(const Span& spline) {
  const double tolerance = tolerances::drawn_cubics * largest_coordinate(bounds(spline));
  std::vector<CubicControls> cubics;
  const bool forward = spline.from < spline.to;
  for (double from = spline.from; from != spline.to;) {
    // A scrap of a piece at either end goes with its neighbour.
    double to = forward ? std::floor(from + angles::same) + 1 : std::ceil(from - angles::same) - 1;
    if ((forward ? spline.to - to : to - spline.to) <= angles::same) to = spline.to;
    append_cubics({spline.curve, from, to}, tolerance, cubics);
    from = to;
  }
  return cubics;
}

}  // namespace tenon
