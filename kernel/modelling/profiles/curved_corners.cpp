#include "kernel/modelling/profiles/curved_corners.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "kernel/base/tolerances/free_forms.hpp"
#include "kernel/base/tolerances/modelling.hpp"
#include "kernel/base/tolerances/outlines.hpp"
#include "kernel/geometry/outlines/contours.hpp"
#include "kernel/geometry/outlines/fill.hpp"
#include "kernel/geometry/outlines/spans.hpp"
#include "kernel/geometry/outlines/true_sides.hpp"

namespace tenon {
namespace {

/// The way of the centre of a circle that rolls along a side, on its left if `left` is positive.
struct CentreLine {
  Span side;
  double left = 0;

  Point3 at(double share) const {
    return side.point(share) + left * cross({0, 0, 1}, side.tangent(side.parameter(share)));
  }
  Vector3 rate(double share) const {
    constexpr double step = tolerances::difference_step;
    return (at(share + step) - at(share - step)) / (2 * step);
  }
  /// Otherwise the side bends more tightly than the circle.
  bool advances(double share) const { return dot(rate(share), side.tangent(side.parameter(share))) > 0; }
};

/// The shares of both sides at which one circle touches them, by Newton's method.
std::optional<std::array<double, 2>> touching_shares(const CentreLine& in, const CentreLine& out, double setback) {
  constexpr int most_steps = 40;
  constexpr double margin = 2 * tolerances::difference_step;
  const double tolerance = tolerances::fitted_definition * (largest_coordinate(bounds(in.side)) + std::abs(in.left));
  double before = 1 - std::min(setback / length(in.side), 0.5), after = std::min(setback / length(out.side), 0.5);
  for (int step = 0; step < most_steps; ++step) {
    const Vector3 gap = out.at(after) - in.at(before), arriving = in.rate(before), leaving = out.rate(after);
    if (length(gap) <= tolerance) {
      const bool fits = before > margin && after < 1 - margin && in.advances(before) && out.advances(after);
      return fits ? std::optional(std::array{before, after}) : std::nullopt;
    }
    const double slant = cross(arriving, leaving).z;
    before = std::clamp(before + cross(gap, leaving).z / slant, 0.0, 1.0);
    after = std::clamp(after + cross(gap, arriving).z / slant, 0.0, 1.0);
    if (!std::isfinite(before + after)) break;
  }
  return std::nullopt;
}

/// Trims both sides, which may be the same one.
std::optional<TrueSide> arc_between(TrueSide& in, TrueSide& out, double radius, double turn) {
  const double left = std::copysign(radius, turn);
  const CentreLine arriving{span_of(in), left}, leaving{span_of(out), left};
  const auto shares = touching_shares(arriving, leaving, radius * std::tan(to_radians(std::abs(turn)) / 2));
  if (!shares) return std::nullopt;
  const auto [before, after] = *shares;
  const Point2 centre = seen_from_above(arriving.at(before));
  const double sweep = degrees_between(seen_from_above(arriving.side.point(before)) - centre,
                                       seen_from_above(leaving.side.point(after)) - centre);
  if (sweep * turn <= 0 || (&in == &out && before <= after)) return std::nullopt;
  trim_side(in, 0, before);
  trim_side(out, &in == &out ? after / before : after, 1);
  return TrueSide{{in.end, sweep, centre}, out.segment.start};
}

struct CurvedCorner {
  Point2 point;
  double reach = 0;  ///< How far from it its arc ends; zero if it has none.
};

/// The corners that are `spared` get no arc.
Contour with_arcs_beside_curves(const Contour& contour, double radius, double tolerance, const ChosenCorners& chosen,
                                const std::vector<Point2>& spared, std::vector<CurvedCorner>& corners) {
  std::vector<TrueSide> sides = true_sides(contour);
  std::vector<std::optional<TrueSide>> arcs(sides.size());
  for (std::size_t index = 0; index < sides.size(); ++index) {
    TrueSide &in = sides[index], &out = sides[(index + 1) % sides.size()];
    const double turn = (in.curve || out.curve) && chosen.has(in.end) ? degrees_at_corner(in, out) : 0;
    if (turn == 0) continue;
    const Point2 corner = in.end;
    if (std::ranges::find(spared, corner) == spared.end()) arcs[index] = arc_between(in, out, radius, turn);
    corners.push_back({corner, std::max(distance(corner, in.end), distance(corner, out.segment.start))});
  }
  if (std::ranges::none_of(arcs, [](const auto& arc) { return arc.has_value(); })) return contour;
  std::vector<TrueSide> all;
  for (std::size_t index = 0; index < sides.size(); ++index) {
    all.push_back(sides[index]);
    if (const auto& arc = arcs[index]) all.push_back(*arc);
  }
  return contour_of(all, tolerance);
}

}  // namespace

RoundedOutline with_round_curved_corners(const Outline& outline, double radius, const Faceting& faceting,
                                         const ChosenCorners& chosen) {
  if (!has_true_curves(outline)) return {outline};
  // An arc may fit its own two sides and still pass over another part of the outline.
  for (std::vector<Point2> spared;;) {
    RoundedOutline result;
    std::vector<CurvedCorner> corners;
    for (const Contour& contour : outline.contours)
      result.outline.contours.push_back(
          with_arcs_beside_curves(contour, radius, faceting.tolerance, chosen, spared, corners));
    const std::vector<Point2> places = crossed_places(result.outline, faceting);
    const std::size_t spared_before = spared.size();
    for (const CurvedCorner& corner : corners) {
      const auto is_near = [&](Point2 place) { return distance(place, corner.point) < corner.reach; };
      if (corner.reach == 0) result.sharp_corners.push_back(corner.point);
      if (std::ranges::any_of(places, is_near)) spared.push_back(corner.point);
    }
    if (places.empty()) return result;
    if (spared.size() > spared_before) continue;
    result = {outline};
    for (const CurvedCorner& corner : corners) result.sharp_corners.push_back(corner.point);
    return result;
  }
}

}  // namespace tenon
