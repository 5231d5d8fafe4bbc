#include "kernel/modelling/profiles/round_corners.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>
#include <optional>
#include <tuple>

#include "kernel/base/numbers/angle.hpp"
#include "kernel/base/support/errors.hpp"
#include "kernel/base/support/largest_fit.hpp"
#include "kernel/base/tolerances/outlines.hpp"
#include "kernel/geometry/outlines/contours.hpp"
#include "kernel/geometry/outlines/false_corners.hpp"
#include "kernel/geometry/outlines/fill.hpp"
#include "kernel/geometry/outlines/spans.hpp"

namespace tenon {
namespace {

/// A segment's line or circle, seen from a corner at the origin.
struct Carrier {
  Vector2 direction;     ///< At the corner.
  double curvature = 0;  ///< Positive for a left turn.

  /// The points p at the distance `left` to its left have `quadratic` |p|² + `linear` · p + `constant` = 0.
  struct Parallel {
    double quadratic;
    Vector2 linear;
    double constant;
  };
  Parallel parallel(double left) const {
    return {curvature, -2 * turned_left(direction), left * (2 - curvature * left)};
  }

  /// Its unit normal to the left, at its point that is nearest to `point`.
  Vector2 normal_near(Vector2 point) const { return unit(turned_left(direction) - curvature * point); }

  /// The length along it from the corner to its point `point`; negative before the corner.
  double way_to(Vector2 point) const {
    if (curvature == 0) return dot(direction, point);
    return to_radians(degrees_between(turned_left(direction), normal_near(point))) / curvature;
  }
};

/// The point nearest to the corner that lies at the distance `left` from both carriers.
std::optional<Vector2> centre_between(const Carrier& in, const Carrier& out, double left) {
  Carrier::Parallel curve = in.parallel(left);
  Carrier::Parallel line = out.parallel(left);
  if (std::abs(line.quadratic) > std::abs(curve.quadratic)) std::swap(curve, line);
  if (curve.quadratic != 0) {
    const double share = line.quadratic / curve.quadratic;
    line = {0, line.linear - share * curve.linear, line.constant - share * curve.constant};
  }
  const Vector2 foot = -line.constant / dot(line.linear, line.linear) * line.linear;
  const Vector2 along = unit(turned_left(line.linear));
  const double slope = dot(curve.linear, along);
  const double value = curve.quadratic * dot(foot, foot) + dot(curve.linear, foot) + curve.constant;
  const double discriminant = slope * slope - 4 * curve.quadratic * value;
  if (!(discriminant > 0)) return std::nullopt;
  return foot + -2 * value / (slope + std::copysign(std::sqrt(discriminant), slope)) * along;
}

struct Fillet {
  Segment arc;  ///< Without a sweep where there is no corner.
  Point2 end;
  double before = 0, after = 0;  ///< The lengths that it takes from its neighbours.
};

double curvature_of(const Segment& segment) {
  return segment.is_arc() ? std::copysign(1 / radius_of(segment), segment.sweep) : 0;
}

/// Thrown where a radius is too large.
struct TightCorner {
  Point2 corner;
  std::string_view reason;
};

Fillet fillet_after(const Contour& contour, std::size_t index, double radius, const ChosenCorners& chosen = {}) {
  const std::size_t next = (index + 1) % contour.size();
  const Point2 corner = contour[next].start;
  const Carrier in{direction_at_end(contour, index), curvature_of(contour[index])};
  const Carrier out{direction_at_start(contour, next), curvature_of(contour[next])};
  const double turn = degrees_between(in.direction, out.direction);
  if (std::abs(turn) < tolerances::tangent_degrees || contour[index].approximate || contour[next].approximate ||
      !chosen.has(corner))
    return {{corner}, corner};
  const double left = std::copysign(radius, turn);
  const std::optional<Vector2> centre = centre_between(in, out, left);
  if (!centre || std::max(in.curvature * left, out.curvature * left) >= 1) throw TightCorner{corner, {}};
  const Vector2 start = *centre - left * in.normal_near(*centre);
  const Vector2 end = *centre - left * out.normal_near(*centre);
  return {{corner + start, degrees_between(start - *centre, end - *centre), corner + *centre},
          corner + end,
          -in.way_to(start),
          out.way_to(end)};
}

Contour rounded(const Contour& contour, double radius, const ChosenCorners& chosen) {
  std::vector<Fillet> fillets;
  for (std::size_t index = 0; index < contour.size(); ++index)
    fillets.push_back(fillet_after(contour, index, radius, chosen));
  Contour result;
  for (std::size_t index = 0; index < contour.size(); ++index) {
    const Fillet& first = fillets[(index + contour.size() - 1) % contour.size()];
    Segment segment = contour[index];
    const double full = length_of(contour, index);
    const double taken = (first.after + fillets[index].before) / full;
    if (taken > 1 + angles::same) {
      throw TightCorner{first.after > fillets[index].before ? segment.start : end_of(contour, index), {}};
    }
    segment.start = first.end;
    segment.sweep *= 1 - taken;
    if (taken < 1 - angles::same) result.push_back(segment);
    if (fillets[index].arc.is_arc()) result.push_back(fillets[index].arc);
  }
  return result;
}

/// An arc may fit its own two sides and still sweep over another part of the outline, such as a hole near the corner.
void refuse_crossings(const Outline& before, const Outline& after, double radius, const ChosenCorners& chosen) {
  const std::vector<Point2> places = crossed_places(after, {.segments = 256});
  if (places.empty()) return;
  for (const Contour& contour : before.contours) {
    for (std::size_t index = 0; index < contour.size(); ++index) {
      const Point2 corner = end_of(contour, index);
      const double reach = distance(corner, fillet_after(contour, index, radius, chosen).end);
      if (std::ranges::any_of(places, [&](Point2 place) { return distance(place, corner) < reach; })) {
        throw TightCorner{corner, ": its arc would pass over another part of the profile"};
      }
    }
  }
}

Outline rounded(const Outline& outline, double radius, const ChosenCorners& chosen) {
  Outline result;
  for (const Contour& contour : outline.contours) result.contours.push_back(rounded(contour, radius, chosen));
  return result;
}

/// `tight` is where the radius failed. The error names the corner that limits it.
[[noreturn]] void refuse_radius(const Outline& outline, double radius, const ChosenCorners& chosen, TightCorner tight) {
  const auto fits = [&](double trial, bool minds_crossings) {
    try {
      const Outline result = rounded(outline, trial, chosen);
      if (minds_crossings) refuse_crossings(outline, result, trial, chosen);
      return true;
    } catch (const TightCorner& misfit) {
      tight = misfit;
      return false;
    }
  };
  // Crossings are slow to find and seldom the limit, so the sides narrow the search first.
  const double least = least_advice(radius, bounds(outline));
  std::optional<double> largest = radius;
  for (const bool minds_crossings : {false, true}) {
    if (!largest || fits(*largest, minds_crossings)) continue;
    largest = largest_fit(*largest, least, [&](double trial) { return fits(trial, minds_crossings); });
  }
  throw GeometryError(fmt::format("a radius of {:.6g} does not fit the corner at [{:.6g}, {:.6g}]{}{}", radius,
                                  tight.corner.x, tight.corner.y, tight.reason,
                                  largest ? fmt::format("; try {:.6g} or less", *largest) : ""));
}

/// The radius at which the arcs in the two corners of a side meet.
std::optional<double> full_radius(const Contour& contour, std::size_t side) {
  const std::size_t previous = (side + contour.size() - 1) % contour.size();
  const double full = length_of(contour, side), slight = angles::tangent * full;
  const auto fits = [&](double radius) {
    try {
      return fillet_after(contour, previous, radius).after + fillet_after(contour, side, radius).before <= full;
    } catch (const TightCorner&) {
      return false;
    }
  };
  if (!fits(slight) ||
      fillet_after(contour, previous, slight).arc.sweep * fillet_after(contour, side, slight).arc.sweep <= 0)
    return std::nullopt;
  double low = slight, high = full / angles::tangent;
  while (high - low > rounding::operation * high)
    (fits(std::midpoint(low, high)) ? low : high) = std::midpoint(low, high);
  const double taken = fillet_after(contour, previous, low).after + fillet_after(contour, side, low).before;
  return taken >= full * (1 - angles::same) ? std::optional(low) : std::nullopt;
}

}  // namespace

Outline with_round_corners(const Outline& outline, double radius, const ChosenCorners& chosen) {
  try {
    Outline result = rounded(outline, radius, chosen);
    refuse_crossings(outline, result, radius, chosen);
    return result;
  } catch (const TightCorner& tight) {
    refuse_radius(outline, radius, chosen, tight);
  }
}

Outline with_full_round(const Outline& outline, Point2 point) {
  const Contour* contour = nullptr;
  std::size_t side = 0;
  double least = infinity;
  for (const Contour& each : outline.contours) {
    for (std::size_t index = 0; index < each.size(); ++index) {
      const double gap = distance(span_of(each[index], end_of(each, index)), lifted(point));
      if (gap < least) std::tie(contour, side, least) = std::tuple(&each, index, gap);
    }
  }
  if (contour == nullptr) throw GeometryError("an empty profile has no side to round");
  const ChosenCorners ends{std::vector{(*contour)[side].start, end_of(*contour, side)}};
  const auto refusal = [&](std::string_view reason) {
    return GeometryError(fmt::format("the side from [{:.6g}, {:.6g}] to [{:.6g}, {:.6g}] has no full round: {}",
                                     ends.only->front().x, ends.only->front().y, ends.only->back().x,
                                     ends.only->back().y, reason));
  };
  const std::optional<double> radius = full_radius(*contour, side);
  if (!radius) throw refusal("it needs a corner of lines or arcs at each end, and both must turn the same way");
  try {
    const Outline result = rounded(outline, *radius, ends);
    refuse_crossings(outline, result, *radius, ends);
    return without_false_corners(result, resolutions::script);
  } catch (const TightCorner&) {
    throw refusal(fmt::format("there is no room beside it for a radius of {:.6g}", *radius));
  }
}

}  // namespace tenon
