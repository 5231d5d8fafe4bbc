#include "kernel/modelling/tweaks/new_edges.hpp"

#include <algorithm>

#include "kernel/base/numbers/generic.hpp"
#include "kernel/base/tolerances/modelling.hpp"
#include "kernel/base/tolerances/tweaks.hpp"
#include "kernel/geometry/curves/plain_curve.hpp"
#include "kernel/geometry/curves/spline.hpp"
#include "kernel/geometry/curves/track.hpp"
#include "kernel/geometry/sections/section.hpp"
#include "kernel/geometry/surfaces/tiling.hpp"

namespace tenon::editing {
namespace {

/// Enough for a guess that is as far off as the surfaces are large.
constexpr int newton_steps = 30;

/// Of the nearest point of the whole curve, within half a turn of `near`.
double parameter_near(const Span& span, Point3 point, double near) {
  const Curve& curve = span.curve;
  if (curve.kind == CurveKind::line) return dot(point - curve.origin, curve.a);
  if (curve.is_periodic()) return nearest_parameter({curve, near - pi, near + pi}, point);
  if (curve.kind == CurveKind::spline) {
    return nearest_parameter({curve, 0, static_cast<double>(curve.pieces->size())}, point);
  }
  const double width = span.high() - span.low();
  return nearest_parameter({curve, span.low() - width, span.high() + width}, point);
}

std::vector<double> gentle_shares(const Span& span) {
  std::vector<double> shares;
  for (const double t : gentle_steps(span)) shares.push_back((t - span.from) / (span.to - span.from));
  return stops_within({0, 1}, std::move(shares));
}

/// The part of a line or a conic that passes through the points in turn.
std::optional<Span> part_through(const Span& whole, std::span<const Point3> points, double tolerance) {
  Span part = whole;
  double t = whole.parameter(0.5);
  for (const Point3& point : points) {
    t = parameter_near(whole, point, t);
    if (distance(whole.curve.point(t), point) > tolerance) return std::nullopt;
    (&point == points.data() ? part.from : part.to) = t;
  }
  return part;
}

}  // namespace

std::optional<std::pair<Iso, Vector3>> extrusion_of(const Surface& surface) {
  if (surface.tiling() == nullptr) return std::nullopt;
  const Window& core = surface.tiling()->surface().core();
  for (const Iso iso : both_isos) {
    const Interval across = range_of(core, iso), along = range_of(core, other(iso));
    const auto ruling = [&](double share) {
      return surface.isoline_span(other(iso), std::lerp(along.from, along.to, share), across).curve;
    };
    const Curve middle = ruling(odd_share);
    const auto is_alike = [&](double share) {
      return ruling(share).kind == CurveKind::line &&
             length(cross(ruling(share).a, middle.a)) < tolerances::measured_angle;
    };
    if (middle.kind == CurveKind::line && std::ranges::all_of(std::array{0.1, 0.3, 0.8}, is_alike))
      return std::pair(iso, middle.a);
  }
  return std::nullopt;
}

Surface lengthened(const Surface& surface, double by) {
  const auto extrusion = extrusion_of(surface);
  if (!extrusion || by == 0) return surface;
  const Iso iso = extrusion->first;
  const Parametrisation& own = surface.tiling()->surface();
  Window window = own.core();
  const Jet jet = surface.jet({window.u.from, window.v.from});
  const double more = by / length(iso == Iso::meridian ? jet.by_u : jet.by_v);
  const Interval utmost = range_of(own.utmost(), iso), range = range_of(window, iso);
  range_of(window, iso) = {std::max(range.from - more, utmost.from), std::min(range.to + more, utmost.to)};
  return free_surface(own.over(window));
}

Point3 meeting_of(Point3 guess, sections::Surfaces surfaces) {
  const bool are_flat = std::ranges::all_of(surfaces, &Surface::is_flat);
  return sections::settled_on(guess, surfaces, are_flat ? angles::tangent : tolerances::tweak_tangency, newton_steps);
}

Point3 meeting_along(const Span& rail, Point3 guess, sections::Surfaces surfaces) {
  const double nearer_end = distance(guess, rail.point(0)) < distance(guess, rail.point(1)) ? rail.from : rail.to;
  double t = parameter_near(rail, guess, nearer_end);
  const auto steepness = [&](const Surface* surface) {
    return std::abs(dot(surface->normal(rail.curve.point(t)), rail.tangent(t)));
  };
  const Surface* across = *std::ranges::max_element(surfaces, {}, steepness);
  for (int step = 0; step < newton_steps && steepness(across) >= tolerances::tweak_tangency; ++step) {
    const Motion motion = rail.curve.motion(t);
    t -= across->height(motion.point) / dot(across->normal(motion.point), motion.velocity);
    if (rail.curve.kind == CurveKind::spline) t = std::clamp(t, 0.0, static_cast<double>(rail.curve.pieces->size()));
  }
  return rail.curve.point(t);
}

Span carried_span(const Span& span, const std::function<Point3(Point3)>& carry, double tolerance) {
  const auto point = [&](double share) { return carry(span.point(share)); };
  return plain_span(fitted_spline(point, gentle_shares(span), tolerances::unnoticed * tolerance / margins::box),
                    tolerances::unnoticed * tolerance);
}

std::optional<Span> with_ends(const Span& span, std::array<Point3, 2> ends, double tolerance) {
  const auto slid = [&](double t, Point3 end) {
    return distance(span.curve.point(t), end) <= tolerances::unnoticed * tolerance ? t : parameter_near(span, end, t);
  };
  const Span moved{span.curve, slid(span.from, ends[0]), slid(span.to, ends[1])};
  const bool overlaps = span.curve.is_periodic() && moved.high() - moved.low() > full_turn + angles::same;
  if ((moved.to - moved.from) * (span.to - span.from) <= 0 || overlaps ||
      distance(moved.point(0), moved.point(0.5)) <= margins::vertex * tolerance ||
      std::max(distance(moved.point(0), ends[0]), distance(moved.point(1), ends[1])) > tolerance)
    return std::nullopt;
  return moved;
}

std::optional<Span> section_along(const std::function<Point3(double)>& guide, const Span& old_span,
                                  std::array<Point3, 2> ends, std::array<const Surface*, 2> surfaces,
                                  double tolerance) {
  const Vector3 first = ends[0] - guide(0), last = ends[1] - guide(1);
  const auto point = [&](double share) {
    return meeting_of(guide(share) + ((1 - share) * first + share * last), surfaces);
  };
  constexpr int samples = 16;
  std::vector<Point3> points{ends[0]};
  Box box = box_around({ends[0], ends[1]});
  for (int sample = 1; sample < samples; ++sample) {
    box.include(points.emplace_back(point(1.0 * sample / samples)));
    if (!(sections::misfit_at(points.back(), surfaces) <= tolerance)) return std::nullopt;
  }
  points.push_back(ends[1]);
  if (length(box.size()) <= margins::vertex * tolerance) return std::nullopt;
  if (surfaces[0]->is_flat() && surfaces[1]->is_flat()) return straight_span(ends[0], ends[1]);
  if (surfaces[0]->is_turned() && surfaces[1]->is_turned()) {
    for (const Span& whole :
         sections::section_of(*surfaces[0], *surfaces[1], grown(box, length(box.size())), tolerance).spans) {
      if (whole.curve.kind == CurveKind::spline) continue;
      if (std::optional<Span> part = part_through(whole, points, tolerance)) return part;
    }
  }
  const Span fitted = fitted_spline(point, gentle_shares(old_span), tolerances::unnoticed * tolerance / margins::box);
  // A guide that has jumped from one branch to another gives a spline that leaves the surfaces between.
  for (int piece = 0; piece < fitted.to; ++piece) {
    if (!(sections::misfit_at(fitted.curve.point(piece + 0.5), surfaces) <= tolerance)) return std::nullopt;
  }
  return widest_gap(fitted) <= tolerance ? std::optional(plain_span(fitted, tolerances::unnoticed * tolerance))
                                         : std::nullopt;
}

}  // namespace tenon::editing
