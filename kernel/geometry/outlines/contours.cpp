#include "kernel/geometry/outlines/contours.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "kernel/base/numbers/angle.hpp"
#include "kernel/base/tolerances/outlines.hpp"
#include "kernel/geometry/curves/curve_image.hpp"
#include "kernel/geometry/outlines/runs.hpp"
#include "kernel/geometry/outlines/spans.hpp"

namespace tenon {
namespace {

Vector2 arc_direction(const Segment& arc, Point2 point) {
  const Vector2 forward = unit(turned_left(point - arc.centre));
  return arc.sweep > 0 ? forward : -forward;
}

template <typename Test>
bool any_segment(const Outline& outline, const Test& test) {
  return std::ranges::any_of(outline.contours,
                             [&](const Contour& contour) { return std::ranges::any_of(contour, test); });
}

/// A cheap test that spares most splines the search for their extremes. No term of a Chebyshev series exceeds one.
bool surely_holds(const Box& box, const Span& curve) {
  if (curve.curve.kind != CurveKind::spline) return false;
  return std::ranges::all_of(*curve.curve.pieces, [&](const SplinePiece& piece) {
    Vector2 reach;
    for (const Vector3 term : std::span(piece.coefficients).subspan(1))
      reach = reach + Vector2{std::abs(term.x), std::abs(term.y)};
    const Vector3 middle = piece.coefficients[0];
    return middle.x - reach.x >= box.min.x && middle.x + reach.x <= box.max.x && middle.y - reach.y >= box.min.y &&
           middle.y + reach.y <= box.max.y;
  });
}

/// Each arc becomes a run of chords that point to its circle, ready to be stretched.
Contour with_arcs_as_runs(const Contour& contour, const Faceting& faceting) {
  Contour chords;
  std::shared_ptr<const Span> curve;
  const Segment* current = nullptr;
  for (const Chord& chord : flattened(contour, faceting)) {
    const Segment& segment = *chord.segment;
    if (std::exchange(current, &segment) != &segment) {
      const bool is_true_arc = segment.is_arc() && !segment.approximate;
      curve = is_true_arc ? std::make_shared<const Span>(span_of(segment, segment.start)) : segment.curve;
    }
    chords.push_back({.start = chord.start, .approximate = segment.is_arc() || segment.approximate, .curve = curve});
  }
  return chords;
}

/// An ellipse that was stretched into a circle is an arc again.
Contour with_circles_as_arcs(Contour contour) {
  const auto is_on_circle = [](const Segment& chord) {
    return chord.curve && chord.curve->curve.kind == CurveKind::circle;
  };
  if (std::ranges::none_of(contour, is_on_circle)) return contour;
  std::vector<bool> starts_run(contour.size());
  for (const Run run : whole_runs(contour)) starts_run[run.first] = true;
  Contour arcs;
  for (std::size_t index = 0; index < contour.size(); ++index) {
    const Segment& segment = contour[index];
    if (!is_on_circle(segment)) {
      arcs.push_back(segment);
    } else if (starts_run[index]) {
      append_run(*segment.curve, std::array{segment.start}, arcs);
    }
  }
  return arcs;
}

}  // namespace

Vector2 turned(Vector2 vector, double degrees) {
  const Vector2 turn = direction_at(degrees);
  return turn.x * vector + turn.y * turned_left(vector);
}

double degrees_between(Vector2 from, Vector2 to) { return to_degrees(std::atan2(cross(from, to), dot(from, to))); }

Contour polygon_contour(std::span<const Point2> corners) {
  Contour contour;
  contour.reserve(corners.size());
  for (const Point2 corner : corners) contour.push_back({.start = corner});
  return contour;
}

Contour rectangle_contour(Point2 low, Point2 high) { return {{low}, {{high.x, low.y}}, {high}, {{low.x, high.y}}}; }

Contour circle_contour(Point2 centre, double radius, int steps) {
  return {{centre + Vector2{radius, 0}, 360, centre, steps}};
}

Contour regular_contour(double radius, int sides) {
  Contour contour(sides);
  for (int side = 0; side < sides; ++side) contour[side].start = Point2{} + radius * direction_at(360.0 * side / sides);
  return contour;
}

Vector2 direction_at_start(const Contour& contour, std::size_t index) {
  const Segment& segment = contour[index];
  return segment.is_arc() ? arc_direction(segment, segment.start) : unit(end_of(contour, index) - segment.start);
}

Vector2 direction_at_end(const Contour& contour, std::size_t index) {
  const Segment& segment = contour[index];
  return segment.is_arc() ? arc_direction(segment, end_of(contour, index)) : direction_at_start(contour, index);
}

bool arc_covers(const Segment& arc, Vector2 direction) {
  const double turn = degrees_between(arc.start - arc.centre, direction) * (arc.sweep > 0 ? 1 : -1);
  return (turn < 0 ? turn + 360 : turn) <= std::abs(arc.sweep);
}

Contour reversed(const Contour& contour) {
  Contour back;
  back.reserve(contour.size());
  for (std::size_t index = contour.size(); index-- > 0;) {
    back.push_back(contour[index]);
    back.back().start = end_of(contour, index);
    back.back().sweep = 0 - contour[index].sweep;
  }
  replace_curves(back, &Span::reversed);
  return back;
}

std::vector<Point2> corners_of(const Contour& contour) {
  std::vector<Point2> corners;
  corners.reserve(contour.size());
  for (const Segment& segment : contour) corners.push_back(segment.start);
  return corners;
}

double signed_area(const Contour& contour) {
  double twice = 0;
  for (std::size_t index = 0; index < contour.size(); ++index) {
    const Segment& segment = contour[index];
    twice += cross(segment.start - contour.front().start, end_of(contour, index) - contour.front().start);
    if (!segment.is_arc()) continue;
    twice += std::pow(radius_of(segment), 2) * (to_radians(segment.sweep) - direction_at(segment.sweep).y);
  }
  return twice / 2;
}

double area(const Outline& outline) {
  double sum = 0;
  for (const Contour& contour : outline.contours) sum += signed_area(contour);
  return sum;
}

bool has_arcs(const Outline& outline) { return any_segment(outline, &Segment::is_arc); }
bool is_approximate(const Outline& outline) { return any_segment(outline, &Segment::approximate); }

bool is_convex(const Outline& outline) {
  if (outline.contours.size() != 1) return false;
  const Contour& contour = outline.contours.front();
  for (std::size_t index = 0; index < contour.size(); ++index) {
    const Vector2 next = direction_at_start(contour, (index + 1) % contour.size());
    if (contour[index].sweep < 0 || cross(direction_at_end(contour, index), next) < -rounding::construction)
      return false;
  }
  return true;
}

Box bounds(const Outline& outline) {
  Box box;
  for (const Contour& contour : outline.contours) {
    for (const Segment& segment : contour) {
      box.include(lifted(segment.start));
      if (!segment.is_arc()) continue;
      for (const Vector2 direction : {Vector2{1, 0}, Vector2{0, 1}, Vector2{-1, 0}, Vector2{0, -1}}) {
        if (arc_covers(segment, direction)) box.include(lifted(segment.centre + radius_of(segment) * direction));
      }
    }
  }
  for (const Contour& contour : outline.contours) {
    for (const Run run : whole_runs(contour)) {
      if (const Span& curve = *contour[run.first].curve; !surely_holds(box, curve)) box.include(bounds(curve));
    }
  }
  return box;
}

Outline faceted(const Outline& outline, const Faceting& faceting) {
  Outline result;
  for (const Contour& contour : outline.contours) {
    Contour chords;
    for (const Chord& chord : flattened(contour, faceting)) {
      chords.push_back({.start = chord.start, .approximate = chord.segment->is_arc() || chord.segment->approximate});
    }
    if (chords.size() >= 3) result.contours.push_back(std::move(chords));
  }
  return result;
}

void fix_chords(Outline& outline, const Faceting& faceting, double margin) {
  for (Contour& contour : outline.contours) {
    for (Segment& arc : contour) {
      if (!arc.is_arc() || arc.steps > 0) continue;
      const double steps = faceting.sides(radius_of(arc) + margin) * std::abs(arc.sweep) / 360;
      arc.steps = std::max(2, static_cast<int>(std::ceil(steps - tolerances::whole_count)));
    }
  }
}

Outline transformed(const Outline& outline, const Transform& map, double resolution, const Faceting& faceting) {
  const double scale = std::max(length(map.x), length(map.y));
  const bool keeps_arcs =
      similarity_scale({map.x, map.y, {0, 0, scale}, {}}, tolerances::similarity(resolution)).has_value();
  const Transform flat{{map.x.x, map.x.y, 0}, {map.y.x, map.y.y, 0}, {0, 0, 1}, lifted(seen_from_above(map.origin))};
  if (flat == Transform{}) return outline;
  const bool mirrors = cross(map.x, map.y).z < 0;
  Outline image;
  for (Contour contour : outline.contours) {
    forget_broken_runs(contour);
    if (!keeps_arcs) contour = with_arcs_as_runs(contour, {faceting.segments, faceting.tolerance / scale});
    if (!keeps_arcs && contour.size() < 3) continue;
    replace_curves(contour, [&](const Span& curve) { return affine_image(curve, flat); });
    for (Segment& segment : contour) {
      segment.start = seen_from_above(map(lifted(segment.start)));
      if (!segment.is_arc()) continue;
      segment.centre = seen_from_above(map(lifted(segment.centre)));
      if (mirrors) segment.sweep = -segment.sweep;
    }
    image.contours.push_back(with_circles_as_arcs(mirrors ? reversed(contour) : std::move(contour)));
  }
  return image;
}

}  // namespace tenon
