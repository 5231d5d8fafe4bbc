#include "io/profile/drawing/stroke.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <numeric>
#include <optional>
#include <utility>

#include "io/profile/drawing/dashes.hpp"
#include "kernel/base/numbers/angle.hpp"
#include "kernel/base/numbers/point_text.hpp"
#include "kernel/base/support/errors.hpp"
#include "kernel/base/tolerances/policy.hpp"
#include "kernel/geometry/curves/side_offset.hpp"
#include "kernel/geometry/curves/track.hpp"
#include "kernel/geometry/outlines/contours.hpp"
#include "kernel/geometry/outlines/spans.hpp"

namespace tenon {
namespace {

/// In degrees. A smaller kink is rounding in the file, or in the tangents of a chord's curve, and gets no join.
constexpr double slight_kink = 0.005, slight_kink_of_chords = 0.5;

/// In degrees. A chord that is further from its curve's tangent spans a cusp.
constexpr double cusp_angle = 45;

/// A share of the width, below which a length is rounding.
constexpr double no_length = 1e-6;

void give_tangents(Stretch& stretch) {
  const Vector2 along = unit(stretch.end - stretch.start);
  const auto is_smooth = [&](Vector2 tangent) {
    return length(tangent) > 0 && std::abs(degrees_between(along, tangent)) < cusp_angle;
  };
  if (stretch.approximate && is_smooth(stretch.leaving) && is_smooth(stretch.arriving)) return;
  stretch.refit();
  stretch.leaving = turned(along, -stretch.sweep / 2);
  stretch.arriving = turned(along, stretch.sweep / 2);
}

void smooth_out(Stretch& before, Stretch& after) {
  const double kink = std::abs(degrees_between(before.arriving, after.leaving));
  if (kink >= (before.approximate || after.approximate ? slight_kink_of_chords : slight_kink)) return;
  if (before.approximate) before.arriving = after.leaving;
  after.leaving = before.arriving;
}

/// Without the stretches that have no length.
Subpath without_stops(Subpath subpath, double width) {
  std::erase_if(subpath.stretches,
                [&](const Stretch& each) { return distance(each.start, each.end) <= no_length * width; });
  for (std::size_t at = 1; at < subpath.stretches.size(); ++at)
    subpath.stretches[at].start = subpath.stretches[at - 1].end;
  if (subpath.closed && subpath.stretches.size() > 1) subpath.stretches.back().end = subpath.start();
  return subpath;
}

/// Sweeps a bar of the stroke's width along subpaths, at right angles to them, and adds joins and caps.
class Stroker {
 public:
  explicit Stroker(const StrokeStyle& style) : style_(style), reach_(style.width / 2) {}

  /// For a file, whose tangents are rounded. Every stretch must have its tangents.
  void draw(const Subpath& given) {
    Subpath subpath = without_stops(given, style_.width);
    std::vector<Stretch>& stretches = subpath.stretches;
    if (stretches.empty()) return add_dot(given.start(), given.stretches.front().leaving);
    const std::size_t joins = stretches.size() - (subpath.closed ? 0 : 1);
    for (std::size_t at = 0; at < joins; ++at) smooth_out(stretches[at], stretches[(at + 1) % stretches.size()]);
    for (std::size_t at = 0; at < stretches.size(); ++at) {
      sweep_along(stretches[at]);
      if (at < joins)
        add_join(stretches[at].end, stretches[at].arriving, stretches[(at + 1) % stretches.size()].leaving);
    }
    end_ribbon();
    if (subpath.closed) return;
    add_cap(subpath.start(), -stretches.front().leaving);
    add_cap(subpath.end(), stretches.back().arriving);
  }

  /// For a script, whose curves are true.
  void draw(const Path& path, double tolerance) {
    const auto heading = [](const Leg& leg, double share) {
      return seen_from_above(as_point(heading_at(leg.span, share))) - Point2{};
    };
    for (std::size_t at = 0; at < path.legs.size(); ++at) {
      const Leg& leg = path.legs[at];
      const bool goes_on = at + 1 < path.legs.size() || path.closed();
      const Vector2 own = heading(leg, 1), next = goes_on ? heading(path.legs[(at + 1) % path.legs.size()], 0) : own;
      // Both sides of a smooth joint must end in the very same points.
      const Vector2 arriving = std::abs(degrees_between(own, next)) < to_degrees(angles::tangent) ? next : own;
      if (leg.span.curve.is_line_or_circle()) {
        sweep_along(leg, heading(leg, 0), arriving);
      } else {
        add_ribbon(leg, heading(leg, 0), arriving, tolerance);
      }
      add_join(seen_from_above(leg.end), arriving, next);
    }
    end_ribbon();
    if (path.closed()) return;
    add_cap(seen_from_above(path.legs.front().start), -heading(path.legs.front(), 0));
    add_cap(seen_from_above(path.legs.back().end), heading(path.legs.back(), 1));
  }

  void add_dot(Point2 point, Vector2 heading) {
    if (style_.cap == LineCap::round) return add(circle_contour(point, reach_));
    add_cap(point, heading);
    add_cap(point, -heading);
  }

  std::vector<Contour> pieces;

 private:
  /// The way of one end of the bar, to the left if `offset` is positive.
  static Stretch side_of(Stretch stretch, double offset) {
    stretch.start = stretch.start + offset * turned_left(stretch.leaving);
    stretch.end = stretch.end + offset * turned_left(stretch.arriving);
    stretch.curve = nullptr;
    return stretch;
  }

  /// The point of the bar that stands still, where a curve is so tight that there is one.
  std::optional<Point2> pivot_of(const Stretch& stretch) const {
    if (stretch.is_arc())
      return stretch.radius() < reach_ * (1 + no_length) ? std::optional(stretch.centre) : std::nullopt;
    const double turn = cross(stretch.leaving, stretch.arriving);
    const double advance = dot(stretch.end - stretch.start, stretch.arriving);
    if (!stretch.approximate || advance >= reach_ * std::abs(turn)) return std::nullopt;
    return stretch.start + advance / turn * turned_left(stretch.leaving);
  }

  void sweep_along(const Stretch& stretch) {
    const std::optional<Point2> pivot = pivot_of(stretch);
    if (!pivot) {
      left_.stretches.push_back(side_of(stretch, reach_));
      right_.stretches.push_back(side_of(stretch, -reach_));
      return;
    }
    end_ribbon();
    for (const double offset : {reach_, -reach_}) {
      const Stretch side = side_of(stretch, offset);
      if (side.length() <= no_length * reach_) continue;
      add({{.start = *pivot, .approximate = side.approximate},
           {.start = side.start, .sweep = side.sweep, .centre = side.centre, .approximate = side.approximate},
           {.start = side.end, .approximate = side.approximate}});
    }
  }

  /// In two halves if it is an arc, since a stretch is at most half a turn.
  void sweep_along(const Leg& leg, Vector2 leaving, Vector2 arriving) {
    const Segment segment = segment_of(leg);
    const Stretch whole{segment.start, seen_from_above(leg.end), segment.sweep, segment.centre};
    const int parts = leg.is_arc() ? 2 : 1;
    for (int part = 0; part < parts; ++part) {
      Stretch stretch = parts == 1 ? whole : whole.part(part / 2.0, (part + 1) / 2.0);
      stretch.leaving = part == 0 ? leaving : turned(leaving, segment.sweep / 2);
      stretch.arriving = part + 1 == parts ? arriving : turned(leaving, segment.sweep / 2);
      sweep_along(stretch);
    }
  }

  void add_ribbon(const Leg& leg, Vector2 leaving, Vector2 arriving, double tolerance) {
    end_ribbon();
    Contour ribbon;
    const auto add_side = [&](const Span& curve, Point2 start, Point2 end) {
      std::vector<Leg> sides = offset_legs(curve, -reach_, lifted(end));
      sides.front().start = lifted(start);
      for (const Leg& side : sides) {
        if (side.approximate)
          throw GeometryError(fmt::format("the path bends too tightly for its width near {}", point_text(side.start)));
        append_leg(side, tolerance, ribbon);
      }
      ribbon.push_back({end});
    };
    const Span curve = as_spline(leg.span);
    const Point2 start = seen_from_above(leg.start), end = seen_from_above(leg.end);
    add_side(curve, start - reach_ * turned_left(leaving), end - reach_ * turned_left(arriving));
    add_side(curve.reversed(), end + reach_ * turned_left(arriving), start + reach_ * turned_left(leaving));
    add(ribbon);
  }

  void end_ribbon() {
    if (right_.stretches.empty()) return;
    pieces.push_back(
        contour_of(stretches_of(std::array{std::exchange(right_, {}), std::exchange(left_, {}).reversed()})));
  }

  void add_join(Point2 corner, Vector2 before, Vector2 after) {
    if (before == after) return;
    end_ribbon();
    const double turn = degrees_between(before, after);
    const double outward = turn > 0 ? -reach_ : reach_;
    const Point2 from = corner + outward * turned_left(before);
    const Point2 to = corner + outward * turned_left(after);
    const auto tangent_of = [](double degrees) { return std::tan(to_radians(std::abs(degrees))); };
    if (style_.join == LineJoin::round) {
      add({{corner}, {from, turn, corner}, {to}});
    } else if (style_.join == LineJoin::mitre && style_.mitre_limit * direction_at(turn / 2).x >= 1) {
      add({{corner}, {from}, {from + reach_ * tangent_of(turn / 2) * before}, {to}});
    } else if (style_.wide_bevels) {
      const double beyond = reach_ * tangent_of(turn / 4);
      add({{corner}, {from}, {from + beyond * before}, {to - beyond * after}, {to}});
    } else {
      add({{corner}, {from}, {to}});
    }
  }

  void add_cap(Point2 end, Vector2 outward) {
    const Vector2 left = reach_ * turned_left(outward);
    const Point2 tip = end + reach_ * outward;
    if (style_.cap == LineCap::round) add({{end - left, 180, end}, {end + left}});
    if (style_.cap == LineCap::square) add({{end - left}, {tip - left}, {tip + left}, {end + left}});
  }

  void add(const Contour& piece) { pieces.push_back(signed_area(piece) < 0 ? reversed(piece) : piece); }

  const StrokeStyle& style_;
  double reach_;
  Subpath left_, right_;  ///< The sides of the smooth ribbon that is being drawn.
};

}  // namespace

std::vector<Contour> stroke_pieces(const Path& path, const StrokeStyle& style, double tolerance) {
  Stroker stroker(style);
  stroker.draw(path, tolerance);
  return std::move(stroker.pieces);
}

std::vector<Contour> stroke_pieces(const Subpath& subpath, const StrokeStyle& style) {
  Stroker stroker(style);
  Subpath moving = without_stops(subpath, style.width);
  std::ranges::for_each(moving.stretches, give_tangents);
  const double pattern_reach = std::accumulate(style.dashes.begin(), style.dashes.end(), style.dash_offset);
  if (moving.stretches.empty()) {
    stroker.add_dot(subpath.start(), {1, 0});
  } else if (style.dashes.empty() || !std::isfinite(pattern_reach)) {
    stroker.draw(moving);
  } else {
    for (const Subpath& dash : dashed(moving, style.dashes, style.dash_offset)) stroker.draw(dash);
  }
  return std::move(stroker.pieces);
}

}  // namespace tenon
