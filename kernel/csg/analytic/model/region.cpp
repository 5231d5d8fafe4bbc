#include "kernel/csg/analytic/model/region.hpp"

#include <algorithm>
#include <utility>
#include "kernel/base/numbers/angle.hpp"
#include "kernel/base/numbers/simplex.hpp"
#include "kernel/base/support/rows.hpp"
#include "kernel/base/tolerances/leaves.hpp"
#include "kernel/geometry/curves/roots.hpp"
#include "kernel/geometry/outlines/contours.hpp"
#include "kernel/geometry/outlines/true_sides.hpp"

namespace tenon::analytic {

Region::Region(const Outline& outline) {
  for (const Contour& contour : outline.contours) {
    for (std::size_t index = 0; index < contour.size(); ++index) {
      const Point2 end = contour[(index + 1) % contour.size()].start;
      if (contour[index].is_arc()) {
        add_arc(contour[index], end);
      } else if (contour[index].start != end) {
        sides_.push_back({contour[index].start, end});
      }
    }
  }
  index_sides();
}

Region::Region(const Outline& outline, const Transform& map) {
  for (const TrueSide& side : true_sides(outline)) {
    // Neighbours must share their very ends, or a ray could slip between them.
    const Point2 from = seen_from_above(map(lifted(side.segment.start))), to = seen_from_above(map(lifted(side.end)));
    if (side.curve || side.segment.is_arc()) {
      add_curve(span_of(side, map), from, to);
    } else {
      sides_.push_back({from, to});
    }
  }
  index_sides();
}

void Region::add_curve(const Span& curve, Point2 from, Point2 end) {
  std::vector<double> stops = extremes_along(curve, {1, 0, 0});
  std::ranges::copy(extremes_along(curve, {0, 1, 0}), std::back_inserter(stops));
  std::ranges::sort(stops, {}, [&](double t) { return std::abs(t - curve.from); });
  stops.push_back(curve.to);
  double reached = curve.from;
  for (const double stop : stops) {
    const double least = angles::tangent * (curve.high() - curve.low());
    if (stop == reached || (stop != curve.to && std::min(std::abs(stop - reached), std::abs(stop - curve.to)) < least))
      continue;
    const Point2 to = stop == curve.to ? end : seen_from_above(curve.curve.point(stop));
    sides_.push_back({.from = std::exchange(from, to), .to = to, .span = end_of(spans_)});
    spans_.push_back({curve.curve, std::exchange(reached, stop), stop});
  }
}

void Region::index_sides() {
  constexpr std::size_t few = 16;
  if (sides_.size() <= few) return;
  std::vector<Box> boxes(sides_.size());
  for (std::size_t index = 0; index < sides_.size(); ++index) {
    const Side& side = sides_[index];
    boxes[index].include(Point3{side.from.x, side.from.y, 0});
    boxes[index].include(Point3{side.to.x, side.to.y, 0});
    if (side.radius != 0 && (side.from.y < side.centre.y) != (side.to.y < side.centre.y)) {
      boxes[index].include(
          Point3{side.centre.x + std::abs(side.radius) * (side.bulges_right() ? 1 : -1), side.centre.y, 0});
    }
  }
  tree_ = std::make_shared<const BoxTree>(boxes);
}

void Region::add_arc(const Segment& arc, Point2 end) {
  const Vector2 spoke = arc.start - arc.centre;
  const double way = arc.sweep > 0 ? 1 : -1;
  const double radius = length(spoke);
  const double first = way * to_degrees(std::atan2(spoke.y, spoke.x));
  Point2 from = arc.start;
  for (int half = static_cast<int>(std::ceil((first + tolerances::degrees_from_extreme - 90) / 180));
       90 + 180 * half < first + std::abs(arc.sweep) - tolerances::degrees_from_extreme; ++half) {
    const Point2 extreme = arc.centre + radius * direction_at(way * (90 + 180 * half));
    sides_.push_back({from, extreme, arc.centre, way * radius});
    from = extreme;
  }
  sides_.push_back({from, end, arc.centre, way * radius});
}

template <typename Visit>
void Region::each_side_near(const Box& box, const Visit& visit) const {
  if (tree_) {
    tree_->near(box, [&](Index side) { visit(sides_[side]); });
  } else {
    for (const Side& side : sides_) visit(side);
  }
}

bool Region::contains(Point2 point) const {
  bool inside = false;
  each_side_near({{point.x, point.y, 0}, {infinity, point.y, 0}}, [&](const Side& side) {
    if ((side.from.y > point.y) == (side.to.y > point.y)) return;
    double x = side.from.x + (point.y - side.from.y) / (side.to.y - side.from.y) * (side.to.x - side.from.x);
    if (side.radius != 0) {
      const double rise = point.y - side.centre.y;
      x = side.centre.x +
          (side.bulges_right() ? 1 : -1) * std::sqrt(std::max(0.0, side.radius * side.radius - rise * rise));
    }
    if (side.span != no_index && (side.from.x > point.x) != (side.to.x > point.x)) {
      const Span& span = spans_[side.span];
      const auto rise = [&](double t) { return span.curve.point(t).y - point.y; };
      x = span.curve.point(zero_between(rise, {span.from, side.from.y - point.y}, {span.to, side.to.y - point.y})).x;
    }
    if (x > point.x) inside = !inside;
  });
  return inside;
}

Interval Region::range_on(Point2 origin, Vector2 direction, double reach) const {
  if (tree_) return {};
  Interval range{infinity, -infinity};
  for (const Side& side : sides_) {
    if (side.radius != 0 || side.span != no_index) return {};
    const double from = cross(direction, side.from - origin), to = cross(direction, side.to - origin);
    if (std::min(from, to) > reach || std::max(from, to) < -reach) continue;
    for (const double level : {-reach, reach}) {
      const double share = from == to ? (level < 0 ? 0 : 1) : std::clamp((level - from) / (to - from), 0.0, 1.0);
      const double t = dot(lerp(side.from, side.to, share) - origin, direction);
      range = {std::min(range.from, t - reach), std::max(range.to, t + reach)};
    }
  }
  return range;
}

std::vector<Vector2> Region::borders_near(Point2 point, double reach) const {
  std::vector<Vector2> inward;
  each_side_near(grown({{point.x, point.y, 0}, {point.x, point.y, 0}}, reach), [&](const Side& side) {
    if (side.span != no_index) {
      if (!overlap(grown(box_around({lifted(side.from), lifted(side.to)}), reach), {lifted(point), lifted(point)}))
        return;
      const Span& span = spans_[side.span];
      const double t = nearest_parameter(span, lifted(point));
      if (distance(span.curve.point(t), lifted(point)) > reach && distance(span, lifted(point)) > reach) return;
      const Vector3 tangent = span.tangent(std::lerp(t, span.parameter(0.5), tolerances::tangent_step));
      inward.push_back(turned_left({tangent.x, tangent.y}));
      return;
    }
    if (side.radius == 0) {
      const Vector2 along = side.to - side.from;
      const Vector2 gap = point - nearest_on_segment(point, side.from, side.to);
      if (dot(gap, gap) <= reach * reach) inward.push_back(unit(turned_left(along)));
      return;
    }
    const Vector2 spoke = point - side.centre;
    if (std::abs(length(spoke) - std::abs(side.radius)) > reach) return;
    const bool abreast = side.radius * cross(side.from - side.centre, spoke) >= 0 &&
                         side.radius * cross(spoke, side.to - side.centre) >= 0;
    if (abreast || std::min(distance(point, side.from), distance(point, side.to)) <= reach) {
      inward.push_back(spoke == Vector2{} ? Vector2{1, 0} : (side.radius > 0 ? -1 : 1) * unit(spoke));
    }
  });
  return inward;
}

}  // namespace tenon::analytic
