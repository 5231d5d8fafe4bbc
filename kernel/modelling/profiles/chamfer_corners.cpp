#include "kernel/modelling/profiles/chamfer_corners.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <variant>

#include "kernel/base/support/errors.hpp"
#include "kernel/base/support/largest_fit.hpp"
#include "kernel/geometry/curves/roots.hpp"
#include "kernel/geometry/outlines/contours.hpp"
#include "kernel/geometry/outlines/fill.hpp"

namespace tenon {
namespace {

/// The share at which a span first gets so far from its start. More than 1 if it never does.
double share_at_distance(const Span& span, double size) {
  const auto excess = [&](double share) { return distance(span.point(share), span.point(0)) - size; };
  const std::size_t looks = 4 * gentle_steps(span).size();
  Sample before{0, -size};
  for (std::size_t look = 1; look <= looks; ++look) {
    const double share = static_cast<double>(look) / static_cast<double>(looks);
    const Sample after{share, excess(share)};
    if (after.value >= 0) return zero_between(excess, before, after);
    before = after;
  }
  return before.value >= -angles::same * size ? 1 : 2;
}

/// Or else the corner at which it does not fit.
std::variant<Outline, Point2> chamfered(const Outline& outline, double size, const Faceting& faceting,
                                        const ChosenCorners& chosen) {
  Outline result;
  std::vector<Point2> corners;
  for (const Contour& contour : outline.contours) {
    const std::vector<TrueSide> sides = true_sides(contour);
    const auto is_cut_after = [&](std::size_t index) {
      const TrueSide& side = sides[index % sides.size()];
      return chosen.has(side.end) && degrees_at_corner(side, sides[(index + 1) % sides.size()]) != 0;
    };
    std::vector<TrueSide> kept;
    for (std::size_t index = 0; index < sides.size(); ++index) {
      TrueSide side = sides[index];
      const double from = is_cut_after(index + sides.size() - 1) ? share_at_distance(span_of(side), size) : 0;
      const double to = is_cut_after(index) ? 1 - share_at_distance(span_of(side).reversed(), size) : 1;
      if (from > to + angles::same) return from > 0 ? side.segment.start : side.end;
      trim_side(side, from, to);
      if (from < to - angles::same) kept.push_back(side);
      if (to == 1) continue;
      kept.push_back({{side.end}});
      corners.push_back(sides[index].end);
    }
    result.contours.push_back(contour_of(kept, faceting.tolerance));
    if (signed_area(result.contours.back()) * signed_area(contour) <= 0) return contour.front().start;
  }
  // A chamfer may fit its own two sides and still pass over another part of the outline.
  for (const Point2 place : crossed_places(result, {.segments = 256})) {
    for (const Point2 corner : corners) {
      if (distance(place, corner) <= size) return corner;
    }
  }
  return result;
}

}  // namespace

Outline with_chamfered_corners(const Outline& outline, double size, const Faceting& faceting,
                               const ChosenCorners& chosen) {
  std::variant<Outline, Point2> outcome = chamfered(outline, size, faceting, chosen);
  if (auto* result = std::get_if<Outline>(&outcome)) return std::move(*result);
  const Point2 corner = std::get<Point2>(outcome);
  const std::optional<double> largest = largest_fit(size, least_advice(size, bounds(outline)), [&](double trial) {
    return std::holds_alternative<Outline>(chamfered(outline, trial, faceting, chosen));
  });
  throw GeometryError(fmt::format("a chamfer of {:.6g} does not fit the corner at [{:.6g}, {:.6g}]{}", size, corner.x,
                                  corner.y, largest ? fmt::format("; try {:.6g} or less", *largest) : ""));
}

}  // namespace tenon
