#include "kernel/modelling/profiles/curved_offset.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "kernel/base/support/box_tree.hpp"
#include "kernel/base/tolerances/curved_outlines.hpp"
#include "kernel/base/tolerances/modelling.hpp"
#include "kernel/base/tolerances/outlines.hpp"
#include "kernel/geometry/curves/plane_crossing.hpp"
#include "kernel/geometry/curves/side_offset.hpp"
#include "kernel/geometry/outlines/contours.hpp"
#include "kernel/geometry/outlines/false_corners.hpp"
#include "kernel/geometry/outlines/fill.hpp"
#include "kernel/geometry/outlines/spans.hpp"
#include "kernel/geometry/outlines/true_measures.hpp"
#include "kernel/geometry/outlines/true_sides.hpp"
#include "kernel/modelling/profiles/offset_strips.hpp"

namespace tenon {
namespace {

constexpr double slight_degrees = 30;

/// A link is no part of the offset, and is marked so that it shows if it is left over.
Leg link_between(Point3 from, Point3 to) { return line_leg(from, to, true); }

Leg leg_along(const Segment& segment, Point2 end) {
  return {span_of(segment, end), lifted(segment.start), lifted(end)};
}

std::vector<Leg> moved_legs(const TrueSide& side, const OffsetSegment& moved, double distance) {
  const double width = std::abs(distance);
  Segment far = side.segment;
  far.start = far.start + width * moved.from;
  const Point2 end = moved.end + width * moved.to;
  if (side.curve) return offset_legs(*side.curve, -distance, lifted(end));
  if (!far.is_arc() || moved.widens() || radius_of(side.segment) > width * (1 + angles::same))
    return {leg_along(far, end)};
  return {link_between(lifted(far.start), lifted(far.centre)), link_between(lifted(far.centre), lifted(end))};
}

/// Chords are too rough to show that legs cross at a slight angle, so a crossing near their ends is looked for here.
bool trims_to_crossing(Leg& arriving, Leg& leaving, double tolerance) {
  if (arriving.approximate || leaving.approximate) return false;
  const Point3 middle = lerp(arriving.end, leaving.start, 0.5);
  const auto crossing =
      plane_crossing(arriving.span.curve, leaving.span.curve,
                     {nearest_parameter(arriving.span, middle), nearest_parameter(leaving.span, middle)}, tolerance);
  if (!crossing) return false;
  const auto [to, from] = *crossing;
  const auto takes_little = [](double t, double end, double other_end) {
    const double share = (t - end) / (other_end - end);
    return share >= 0 && share < 0.5;
  };
  if (!takes_little(to, arriving.span.to, arriving.span.from) ||
      !takes_little(from, leaving.span.from, leaving.span.to))
    return false;
  arriving.span.to = to;
  leaving.span.from = from;
  arriving.end = leaving.start = arriving.span.point(1);
  return true;
}

/// A leg that runs backward makes a loop with its neighbours, the swallowtail. This cuts off those that hardly turn.
Path without_slight_loops(std::vector<Leg> legs, double tolerance) {
  std::vector<bool> is_cut_off(legs.size());
  for (std::size_t index = 0; index < legs.size() && legs.size() >= 3; ++index) {
    if (!legs[index].approximate || legs[index].is_line()) continue;
    Leg &before = legs[(index + legs.size() - 1) % legs.size()], &after = legs[(index + 1) % legs.size()];
    const Vector3 way = unit(legs[index].start - legs[index].end);
    const auto is_along = [&](double share) {
      return radians_between(way, -heading_at(legs[index].span, share)) < to_radians(slight_degrees) / 2;
    };
    is_cut_off[index] = is_along(0.1) && is_along(0.9) && trims_to_crossing(before, after, tolerance);
  }
  Path path;
  for (std::size_t index = 0; index < legs.size(); ++index) {
    if (!is_cut_off[index]) path.legs.push_back(std::move(legs[index]));
  }
  return path;
}

void append_join(const OffsetSegment& moved, const OffsetOptions& options, std::vector<Leg>& legs) {
  Contour wedge = wedge_after(moved, std::abs(options.distance), options.join);
  // It starts at the corner, and runs counter-clockwise whichever way the contour goes round it.
  if (moved.gap < 0) wedge = reversed(wedge);
  for (std::size_t index = 1; index + 1 < wedge.size(); ++index)
    legs.push_back(leg_along(wedge[index], end_of(wedge, index)));
}

Path untrimmed_offset(const Contour& contour, const OffsetOptions& options, double resolution, double size) {
  const std::vector<TrueSide> sides = true_sides(contour);
  const bool outward = options.distance > 0;
  std::vector<OffsetSegment> segments;
  for (const TrueSide& side : sides) {
    const auto sideways = [&, span = span_of(side)](double share) {
      const Vector3 heading = heading_at(span, share);
      return (outward ? -1 : 1) * turned_left({heading.x, heading.y});
    };
    segments.push_back({side.segment, side.end, sideways(0), sideways(1)});
  }
  find_gaps(segments, outward, tolerances::smooth_corner(resolution));
  std::vector<std::vector<Leg>> moved;
  for (std::size_t index = 0; index < sides.size(); ++index)
    moved.push_back(moved_legs(sides[index], segments[index], options.distance));
  for (std::size_t index = 0; index < sides.size(); ++index) {
    const OffsetSegment& segment = segments[index];
    std::vector<Leg>& legs = moved[index];
    Leg& next = moved[(index + 1) % sides.size()].front();
    if (segment.gap != 0) {
      append_join(segment, options, legs);
    } else if (segment.to != segment.next &&
               !(std::abs(degrees_between(segment.to, segment.next)) < slight_degrees &&
                 trims_to_crossing(legs.back(), next, tolerances::same_drawn_point * size))) {
      legs.insert(legs.end(),
                  {link_between(legs.back().end, lifted(segment.end)), link_between(lifted(segment.end), next.start)});
    }
  }
  std::vector<Leg> all;
  for (const std::vector<Leg>& legs : moved) all.insert(all.end(), legs.begin(), legs.end());
  return without_slight_loops(std::move(all), tolerances::same_drawn_point * size);
}

/// Tells the points that are nearer to an outline than some distance.
class Reach {
 public:
  Reach(const Outline& outline, double distance) : distance_(distance) {
    for (const TrueSide& side : true_sides(outline))
      boxes_.push_back(grown(bounds(sides_.emplace_back(span_of(side))), std::max(distance, 0.0)));
    tree_ = BoxTree(boxes_);
  }

  bool holds(Point3 point) const {
    bool is_near = false;
    tree_.near({point, point}, [&](Index side) {
      is_near = is_near || (overlap(boxes_[side], {point, point}) && distance(sides_[side], point) < distance_);
    });
    return is_near;
  }

 private:
  double distance_;
  std::vector<Span> sides_;
  std::vector<Box> boxes_;
  BoxTree tree_;
};

/// Nothing if a contour is partly true and partly false, or has plain chords.
std::optional<Outline> without_false_contours(const Outline& outline, const Reach& too_near) {
  Outline kept;
  for (const Contour& contour : outline.contours) {
    int near = 0, far = 0;
    for (const TrueSide& side : true_sides(contour)) {
      const Span span = span_of(side);
      for (const double share : {0.1, 0.5, 0.9}) ++(too_near.holds(span.point(share)) ? near : far);
    }
    if (far == 0) continue;
    if (near > 0) return std::nullopt;
    kept.contours.push_back(contour);
  }
  return is_exact(kept) ? std::optional(std::move(kept)) : std::nullopt;
}

/// Finer chords stay if coarser ones would cross.
Outline with_chords_for(const Outline& outline, const Faceting& faceting) {
  Outline coarse;
  for (const Contour& contour : outline.contours)
    coarse.contours.push_back(contour_of(true_sides(contour), faceting.tolerance));
  return crossed_places(coarse, faceting).empty() ? coarse : outline;
}

}  // namespace

std::optional<Outline> curved_offset(const Outline& outline, const OffsetOptions& options, double resolution,
                                     const ConstructionContext& context) {
  if (!is_exact(outline) || (options.polygonal && options.join == Join::round)) return std::nullopt;
  const double width = std::abs(options.distance), size = largest_coordinate(bounds(outline)) + width;
  std::vector<Path> paths;
  for (const Contour& contour : outline.contours) {
    context.cancellation.check();
    paths.push_back(untrimmed_offset(contour, options, resolution, size));
  }
  const Reach too_near(outline, width - margins::vertex * resolution * size);
  // Chords decide which sides cross. Where a loop is too small for them, finer ones are tried.
  for (const double fineness : {8, 128, 2048}) {
    context.cancellation.check();
    const Faceting fine{.tolerance = std::max(context.faceting.tolerance / fineness, tolerances::finest_chords * size)};
    std::vector<Contour> contours;
    for (const Path& path : paths) contours.push_back(contour_of(path, fine.tolerance));
    if (const auto found = without_false_contours(filled(contours, FillRule::positive, fine), too_near))
      return with_chords_for(without_false_corners(*found, resolutions::script), context.faceting);
  }
  return std::nullopt;
}

}  // namespace tenon
