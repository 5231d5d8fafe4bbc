#include "kernel/modelling/sweeps/sweep.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <functional>
#include <optional>

#include "kernel/base/numbers/angle.hpp"
#include "kernel/base/numbers/frame.hpp"
#include "kernel/base/numbers/point_text.hpp"
#include "kernel/base/support/limits.hpp"
#include "kernel/base/tolerances/policy.hpp"
#include "kernel/csg/expression/composition.hpp"
#include "kernel/geometry/outlines/contours.hpp"
#include "kernel/modelling/profiles/offset.hpp"
#include "kernel/modelling/profiles/profile.hpp"
#include "kernel/modelling/skins/arc_length.hpp"
#include "kernel/modelling/sweeps/curved_tube.hpp"
#include "kernel/modelling/sweeps/frames.hpp"
#include "kernel/modelling/sweeps/leg_frames.hpp"
#include "kernel/modelling/sweeps/straight_runs.hpp"
#include "kernel/modelling/sweeps/tube.hpp"

namespace tenon {
namespace {

void check_bend(const Outline& section, const FramedLeg& framed) {
  const Leg& leg = framed.leg;
  const double radius = leg.radius();
  const double reach = reach_along(section, framed.first, unit(leg.centre() - leg.start));
  if (reach <= radius * (1 + resolutions::script)) return;
  throw GeometryError(
      fmt::format("the bend at {} is too tight for the profile: its radius is {:.6g}, and the profile "
                  "reaches {:.6g} towards its centre",
                  point_text(leg.start), radius, reach));
}

/// How many degrees from its end at `frame` an arc must run until the profile is clear of the mitre there. `sign` is 1
/// at its start and -1 at its end, and `other` is the path's direction beyond that end.
double turn_to_clear_mitre(const Outline& section, const Leg& arc, const Transform& frame, Vector3 other, int sign) {
  if (radians_between(frame.z, other) <= angles::same) return 0;
  const Vector3 cut_side = -sign * unit(frame.z + other);
  constexpr int steps = 64;
  for (int step = 1; step <= steps; ++step) {
    const double degrees = arc.degrees() * step / steps;
    const Transform further = rotation(sign * degrees, arc.axis(), arc.centre()) * frame;
    if (dot(cut_side, further.origin - frame.origin) + reach_along(section, further, cut_side) <= 0) return degrees;
  }
  refuse_turn(arc);
}

/// An arc may come round to the plane of its own mitre again. So its stretch at a corner becomes a leg of its own,
/// which is all that the mitre cuts.
Path with_corner_legs(const Outline& section, std::span<const FramedLeg> legs) {
  Path path;
  for (const auto& [leg, first, last, before, after] : legs) {
    path.legs.push_back(leg);
    if (!leg.is_arc()) continue;
    const double head = turn_to_clear_mitre(section, leg, first, before, 1);
    const double tail = leg.degrees() - turn_to_clear_mitre(section, leg, last, after, -1);
    if (head > tail + angles::same) refuse_turn(leg);
    double done = 0;
    for (const double degrees : {head, tail}) {
      if (degrees < done + angles::same || degrees > leg.degrees() - angles::same) continue;
      const Point3 joint = rotation(degrees, leg.axis(), leg.centre())(leg.start);
      path.legs.back() = arc_leg(path.legs.back().start, joint, leg.centre(), leg.axis(), to_radians(degrees - done));
      path.legs.push_back(arc_leg(joint, leg.end, leg.centre(), leg.axis(), to_radians(leg.degrees() - degrees)));
      done = degrees;
    }
  }
  return path;
}

/// How far, in the profile's own coordinates, a leg has curved away from its tangent where the profile reaches the
/// inner end of a mitre. `slope` is the mitre's, and points to that side.
Vector2 drift_at_mitre(const Outline& section, const Leg& leg, const Transform& frame, Vector3 slope, bool at_start) {
  if (leg.is_line() || length(slope) <= angles::same) return {};
  const TrackSpan path = track_of(leg.span);
  const Vector3 bend = bend_of(path.track, at_start ? path.range.from : path.range.to);
  if (bend == Vector3{}) return {};
  const double reach = std::max(reach_along(section, frame, unit(slope)), 0.0);
  const double run = reach * length(slope);
  const Vector3 inward = unit(bend);
  const double radius = std::max(1 / length(bend) - reach * dot(unit(slope), inward), run);
  return run * run / (radius + std::sqrt(radius * radius - run * run)) *
         Vector2{dot(inward, frame.x), dot(inward, frame.y)};
}

/// Whether shrinking by half the thickness and growing again loses a part of the section.
bool has_wall_thinner_than(double thickness, const Outline& section, const ConstructionContext& context) {
  const Outline given = faceted(section, context.faceting);
  const Outline core = outline_of(offset(csg_of(given), {-thickness / 2, Join::mitre}, context), context);
  if (core.contours.size() != given.contours.size()) return true;
  // Sharp tips lose a little even where no wall is thin.
  constexpr double least_share_kept = 0.98;
  return area(outline_of(offset(csg_of(core), {thickness / 2, Join::mitre}, context), context)) <
         least_share_kept * area(given);
}

/// Legs that curve differently meet their mitre with a step, which must leave at least half of each wall joined.
void check_steps(const Outline& section, std::span<const FramedLeg> legs, const ConstructionContext& context) {
  double highest = 0;
  Point3 corner;
  for (std::size_t index = 0; index < legs.size(); ++index) {
    const FramedLeg& from = legs[index];
    const FramedLeg& to = legs[(index + 1) % legs.size()];
    const double step =
        length(drift_at_mitre(section, from.leg, from.last, mitre_slope(from.last.z, from.after), false) -
               drift_at_mitre(section, to.leg, to.first, -mitre_slope(to.first.z, to.before), true));
    if (step <= highest) continue;
    highest = step;
    corner = from.leg.end;
  }
  if (highest <= resolutions::six_digits * largest_coordinate(bounds(section))) return;
  if (!has_wall_thinner_than(2 * highest, section, {Purpose::mesh, context.faceting, context.cancellation})) return;
  throw GeometryError(
      fmt::format("the mitre at {} would have a step of {:.2g}, which is too much for the profile's "
                  "thin wall; let the arc join the path tangentially, or thicken the wall to {:.2g}",
                  point_text(corner), highest, 2.1 * highest));
}

Csg body_of(const Outline& section, const FramedLeg& framed, const Faceting& faceting) {
  const Leg& leg = framed.leg;
  if (!leg.is_arc()) return transformed(csg_of(section, distance(leg.start, leg.end)), framed.first);
  const Vector3 outward = unit(leg.start - leg.centre());
  const auto in_meridian = [&](Vector3 vector) { return Vector3{dot(vector, outward), dot(vector, leg.axis()), 0}; };
  const Transform stood_up{in_meridian(framed.first.x), in_meridian(framed.first.y), {0, 0, 1}, {leg.radius(), 0, 0}};
  return csg_of({shapes::Revolution{transformed(section, stood_up, resolutions::script, faceting), leg.degrees()},
                 {outward, cross(leg.axis(), outward), leg.axis(), leg.centre()}});
}

/// Runs a body on past an end, whose z points away from it, and cuts it on the plane that halves the corner.
Csg mitred(Csg body, const Outline& section, const Leg& leg, const Transform& end, Vector3 onward) {
  if (radians_between(end.z, onward) <= angles::same) return body;
  const Vector3 normal = unit(end.z + onward);
  const double size = 2 * largest_coordinate(bounds(section)) / dot(normal, end.z);
  const double reach = 3 * size + (leg.is_line() ? 0 : length(leg.span));
  const Csg cutter = csg_of({shapes::Block{{2 * reach, 2 * reach, reach}},
                             frame_along(normal, end.origin) * translation({-reach, -reach, 0})});
  const Csg longer = combined(Operation::unite, {std::move(body), transformed(csg_of(section, size), end)});
  return combined(Operation::subtract, {longer, cutter});
}

/// The path with each arc as a polygon of its tangents, which starts and ends in the arc's own directions.
Path as_lines(const Path& path, double reach, const Faceting& faceting) {
  Path lines;
  for (const Leg& leg : path.legs) {
    Point3 start = leg.start;
    const double steps =
        leg.is_arc() ? std::ceil(std::max(faceting.sides(leg.radius() + reach), 8) * leg.degrees() / 360) : 0;
    for (int step = 0; step < steps; ++step) {
      const Vector3 spoke = leg.span.point((step + 0.5) / steps) - leg.centre();
      lines.legs.push_back(line_leg(start, leg.centre() + spoke / direction_at(leg.degrees() / steps / 2).x));
      start = lines.legs.back().end;
    }
    lines.legs.push_back(line_leg(start, leg.end));
  }
  return lines;
}

/// The profile's frame on the way along a straight leg, tilted from one mitre towards the other.
Transform ring_frame(const FramedLeg& framed, const Waypoint& at) {
  const Transform& frame = framed.first;
  const Vector3 slope =
      (1 - at.share) * mitre_slope(frame.z, framed.before) + at.share * mitre_slope(frame.z, framed.after);
  const auto tilted = [&](Vector3 vector) { return vector - dot(slope, vector) * frame.z; };
  return {tilted(frame.x), tilted(frame.y), frame.z,
          lerp(framed.leg.start, framed.leg.end, at.share) + tilted(at.aside)};
}

/// The start and the waypoints of a run, and more between them so that there are `count` for its whole length.
std::vector<Waypoint> ring_stops(const StraightRun& run, double count) {
  std::vector<Waypoint> stops;
  Waypoint from;
  for (std::size_t next = 0; next <= run.waypoints.size(); ++next) {
    const Waypoint to = next < run.waypoints.size() ? run.waypoints[next] : Waypoint{1, {}};
    const double steps = std::max(std::ceil(count * (to.share - from.share)), 1.0);
    for (int step = 0; step < steps; ++step) {
      stops.push_back(
          {std::lerp(from.share, to.share, step / steps), from.aside + step / steps * (to.aside - from.aside)});
    }
    from = to;
  }
  return stops;
}

/// One mesh with a ring on each mitre. On a closed path, the profile spins evenly so as to meet itself.
Csg faceted_sweep(const Outline& section, const std::vector<StraightRun>& runs, bool closed, const Faceting& faceting) {
  Tube tube{.section = faceted(section, faceting), .closed = closed, .flatness = faceting.tolerance};
  double total = 0;
  for (const auto& [framed, waypoints] : runs) total += distance(framed.leg.start, framed.leg.end);
  const double spin = closed ? -spin_after_round(runs.front().framed, runs.back().framed) / total : 0;
  const int sides = faceting.sides(largest_coordinate(bounds(section)));
  double travelled = 0;
  for (const StraightRun& run : runs) {
    const double way = distance(run.framed.leg.start, run.framed.leg.end);
    for (const Waypoint& stop : ring_stops(run, std::abs(spin) * way * sides / 360)) {
      tube.add_ring(ring_frame(run.framed, stop) * rotation(spin * (travelled + way * stop.share), {0, 0, 1}));
    }
    check_facet_count(static_cast<double>(tube.rings.size() * tube.rings.front().size()), "the sweep");
    travelled += way;
  }
  if (!closed) tube.add_ring(runs.back().framed.last);
  return csg_of({shapes::Mesh{.boundary = mesh_of(tube), .approximate = true}, {}});
}

std::vector<StraightRun> run_for_each_leg(const Path& lines) {
  std::vector<StraightRun> runs;
  for (const FramedLeg& framed : framed_legs(lines)) runs.push_back({framed, {}});
  return runs;
}

bool is_round(const Outline& section) {
  return std::ranges::all_of(section.contours, [](const Contour& contour) {
    return is_circle(contour) &&
           distance(contour.front().centre, {}) <= resolutions::script * radius_of(contour.front());
  });
}

bool has_corner(const FramedLeg& framed) { return radians_between(framed.last.z, framed.after) > angles::same; }

/// The degrees by which the profile must spin on its way, to meet itself.
double spin_to_close(const Path& path, std::span<const FramedLeg> legs) {
  const double spin = path.closed() ? -spin_after_round(legs.front(), legs.back()) : 0;
  return std::abs(to_radians(spin)) > angles::same ? spin : 0;
}

bool is_cramped(const Outline& section, std::span<const FramedLeg> legs) {
  return std::ranges::any_of(legs, [&](const FramedLeg& framed) {
    return framed.leg.is_line() && !has_room(section, {framed, {}});
  });
}

/// A body for each leg, mitred at the corners. A path with a `spin` has none. Nothing if a curve is too tight.
std::optional<Csg> leg_by_leg(Outline section, std::span<const FramedLeg> legs, double spin,
                              const ConstructionContext& context) {
  // Legs then meet corner to corner, however the profile lies in each.
  if (context.purpose == Purpose::mesh && legs.size() > 1) fix_chords(section, context.faceting);
  const Path divided = with_corner_legs(section, legs);
  check_steps(section, legs, context);
  std::vector<double> starts{0};
  for (const Leg& leg : divided.legs)
    starts.push_back(starts.back() + (spin == 0 ? 1 : ArcLength(track_of(leg.span)).total()));
  std::vector<Csg> pieces;
  auto start = starts.begin();
  for (const FramedLeg& framed : framed_legs(divided)) {
    const auto with_head = [&](Csg body) {
      return mitred(std::move(body), section, framed.leg, framed.first * scaling({1, 1, -1}), -framed.before);
    };
    const auto with_tail = [&](Csg body) {
      return mitred(std::move(body), section, framed.leg, framed.last, framed.after);
    };
    const Spin own{spin * *start++ / starts.back(), spin / starts.back()};
    if (spin == 0 && framed.leg.span.curve.is_line_or_circle()) {
      pieces.push_back(with_tail(with_head(body_of(section, framed, context.faceting))));
      continue;
    }
    std::optional<CurvedTube> tube = curved_tube(section, framed, own, context);
    if (!tube) return std::nullopt;
    pieces.insert(pieces.end(), {with_head(tube->head), tube->middle, with_tail(tube->tail)});
  }
  return combined(Operation::unite, std::move(pieces));
}

Csg along_lines_and_arcs(const Outline& section, const Path& path, const ConstructionContext& context) {
  const std::vector<FramedLeg> legs = framed_legs(path);
  for (const FramedLeg& framed : legs) {
    if (framed.leg.is_arc()) check_bend(section, framed);
  }
  const bool is_exact = context.purpose == Purpose::exact, cramped = is_cramped(section, legs);
  const double spin = is_exact && is_round(section) ? 0 : spin_to_close(path, legs);
  if (!cramped && std::ranges::none_of(path.legs, &Leg::approximate) &&
      (spin == 0 || (is_exact && std::ranges::none_of(legs, has_corner)))) {
    if (std::optional<Csg> bodies = leg_by_leg(section, legs, spin, context)) return std::move(*bodies);
  }
  const Path lines = as_lines(path, largest_coordinate(bounds(section)), context.faceting);
  return faceted_sweep(section, cramped ? runs_with_room(section, lines, context) : run_for_each_leg(lines),
                       path.closed(), context.faceting);
}

/// Nothing if the curves leave the profile no room. Their chords may still do.
std::optional<Csg> along_curves(const Outline& section, const Path& path, const ConstructionContext& context) {
  if (std::ranges::any_of(path.legs,
                          [](const Leg& leg) { return leg.approximate || !keeps_moving(track_of(leg.span)); }))
    return std::nullopt;
  const std::vector<FramedLeg> legs = framed_legs(path);
  for (const FramedLeg& framed : legs) {
    if (framed.leg.is_arc()) check_bend(section, framed);
  }
  // A spin does not show on a round profile, but it lets a lone curve close as one surface.
  const bool has_corners = std::ranges::any_of(legs, has_corner);
  const double spin = is_round(section) && (legs.size() > 1 || has_corners) ? 0 : spin_to_close(path, legs);
  if (is_cramped(section, legs) || (spin != 0 && has_corners)) return std::nullopt;
  return leg_by_leg(section, legs, spin, context);
}

/// The chords of a spline do not end in its own directions, and those at a corner are joined to make room for its
/// mitre.
bool has_faithful_chords(const Path& path) {
  for (std::size_t index = 0; index < path.legs.size(); ++index) {
    const Leg &leg = path.legs[index], &next = path.legs[(index + 1) % path.legs.size()];
    const bool is_joined = index + 1 < path.legs.size() || path.closed();
    const bool is_beside_curve = !leg.span.curve.is_line_or_circle() || !next.span.curve.is_line_or_circle();
    if (leg.span.curve.kind == CurveKind::spline) return false;
    if (is_joined && is_beside_curve &&
        radians_between(leg.direction_at_end(), next.direction_at_start()) > angles::tangent)
      return false;
  }
  return true;
}

}  // namespace

Csg sweep(const Csg& profile, const Path& path, const ConstructionContext& context) {
  const Outline section = outline_of(profile, context);
  if (section.contours.empty()) return {};
  const auto on_chords = [&]() -> std::optional<Csg> {
    return along_lines_and_arcs(section, without_false_corners(as_lines_and_arcs(path, context.faceting.tolerance)),
                                context);
  };
  if (std::ranges::all_of(path.legs, [](const Leg& leg) { return leg.span.curve.is_line_or_circle(); }))
    return *on_chords();
  // Each way copes with some paths that the other refuses. A mesh tries chords first, if they give the same solid.
  std::array<std::function<std::optional<Csg>()>, 2> ways{
      [&] { return along_curves(section, without_false_corners(path), context); }, on_chords};
  if (context.purpose == Purpose::mesh && has_faithful_chords(path)) {
    std::swap(ways[0], ways[1]);
  }
  std::optional<GeometryError> refusal;
  for (const auto& way : ways) {
    try {
      if (std::optional<Csg> solid = way()) return std::move(*solid);
    } catch (const GeometryError& error) {
      if (!refusal) refusal = error;
    }
  }
  throw GeometryError(*refusal);
}

}  // namespace tenon
