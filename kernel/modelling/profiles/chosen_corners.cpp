#include "kernel/modelling/profiles/chosen_corners.hpp"

#include <algorithm>

#include "kernel/base/support/errors.hpp"
#include "kernel/base/tolerances/modelling.hpp"
#include "kernel/base/tolerances/outlines.hpp"
#include "kernel/geometry/curves/side_offset.hpp"
#include "kernel/geometry/outlines/contours.hpp"

namespace tenon {

bool ChosenCorners::has(Point2 corner) const { return !only || std::ranges::count(*only, corner) > 0; }

double degrees_at_corner(const TrueSide& in, const TrueSide& out) {
  const auto is_true = [](const TrueSide& side) { return side.curve || !side.segment.approximate; };
  if (!is_true(in) || !is_true(out)) return 0;
  const Vector3 arriving = heading_at(span_of(in), 1), leaving = heading_at(span_of(out), 0);
  const double turn = degrees_between({arriving.x, arriving.y}, {leaving.x, leaving.y});
  const double slightest = in.curve || out.curve ? to_degrees(tolerances::smooth_corner(resolutions::six_digits))
                                                 : tolerances::tangent_degrees;
  return std::abs(turn) < slightest ? 0 : turn;
}

ChosenCorners corners_nearest(const Outline& outline, std::span<const Point2> points) {
  std::vector<Point2> corners, nearest;
  for (const Contour& contour : outline.contours) {
    const std::vector<TrueSide> sides = true_sides(contour);
    for (std::size_t index = 0; index < sides.size(); ++index) {
      if (degrees_at_corner(sides[index], sides[(index + 1) % sides.size()]) != 0) corners.push_back(sides[index].end);
    }
  }
  if (corners.empty() && !points.empty()) throw GeometryError("the profile has no corner");
  for (const Point2 point : points)
    nearest.push_back(*std::ranges::min_element(corners, {}, [&](Point2 corner) { return distance(corner, point); }));
  return {std::move(nearest)};
}

void trim_side(TrueSide& side, double from, double to) {
  const Span span = span_of(side);
  if (from > 0) side.segment.start = seen_from_above(span.point(from));
  if (to < 1) side.end = seen_from_above(span.point(to));
  side.segment.sweep *= to - from;
  if (side.curve) side.curve = Span{side.curve->curve, side.curve->parameter(from), side.curve->parameter(to)};
}

}  // namespace tenon
