#include "kernel/geometry/outlines/spans.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "kernel/base/tolerances/outlines.hpp"
#include "kernel/geometry/curves/cubics.hpp"
#include "kernel/geometry/curves/curve_image.hpp"
#include "kernel/geometry/curves/spline.hpp"
#include "kernel/geometry/curves/track.hpp"
#include "kernel/geometry/outlines/contours.hpp"
#include "kernel/geometry/outlines/runs.hpp"

namespace tenon {
namespace {

/// A curve as it is seen from above: a circle, an ellipse or a spline.
Span shadow_of(const Span& span) {
  const Transform from_above = scaling({1, 1, 0});
  const Curve& curve = span.curve;
  if (curve.is_periodic() && std::abs(curve.axis().z) > angles::same)
    return on_principal_axes(transformed(from_above, span), angles::same);
  if (curve.kind == CurveKind::spline) return transformed(from_above, span);
  if (curve.kind == CurveKind::bezier && curve.controls->size() > 2 && curve.controls->size() <= 4)
    return transformed(from_above, Span{spline_span({bezier_piece(*curve.controls)}).curve, span.from, span.to});
  return transformed(from_above, as_spline(span));
}

/// The end chords of a Bézier curve lie on its tangents. In a cusp they would lie on their neighbours, and filling
/// would cut the tip off, so there their inner corners go onto the curve.
void open_cusps(Contour& contour) {
  const std::size_t count = contour.size();
  std::vector<std::pair<std::size_t, const Span*>> inner_corners;
  for (std::size_t index = 0; index < count; ++index) {
    const std::size_t next = (index + 1) % count;
    if (!contour[index].curve && !contour[next].curve) continue;
    const double turn = degrees_between(direction_at_end(contour, index), direction_at_start(contour, next));
    if (!(std::abs(turn) > 180 - tolerances::cusp_degrees)) continue;
    inner_corners.emplace_back(index, contour[index].curve.get());
    inner_corners.emplace_back((next + 1) % count, contour[next].curve.get());
  }
  for (const auto& [index, curve] : inner_corners) {
    if (curve == nullptr) continue;
    Point2& corner = contour[index].start;
    corner = seen_from_above(curve->curve.point(nearest_parameter(*curve, lifted(corner))));
  }
}

}  // namespace

Span span_of(const Segment& segment, Point2 end, const Transform& placement) {
  const Point3 start = placement(lifted(segment.start));
  if (!segment.is_arc()) return straight_span(start, placement(lifted(end)));
  const Vector3 up = unit(cross(placement.x, placement.y));
  return arc_span(placement(lifted(segment.centre)), segment.sweep > 0 ? up : -up, start,
                  to_radians(std::min(std::abs(segment.sweep), 360.0)));
}

Segment segment_of(const Leg& leg) {
  if (!leg.is_arc()) return {.start = seen_from_above(leg.start), .approximate = leg.approximate};
  const bool is_whole = leg.start == leg.end && std::abs(leg.degrees()) > 180;
  const double sweep = std::copysign(is_whole ? 360 : leg.degrees(), leg.axis().z * leg.degrees());
  return {seen_from_above(leg.start), sweep, seen_from_above(leg.centre()), 0, leg.approximate};
}

void append_leg(const Leg& leg, double tolerance, Contour& contour) {
  if (leg.is_line() || (leg.is_arc() && std::abs(leg.axis().z) > 1 - angles::same)) {
    contour.push_back(segment_of(leg));
    return;
  }
  const std::vector<Leg> chords = chords_of(leg, tolerance);
  if (leg.approximate) {
    for (const Leg& chord : chords) contour.push_back(segment_of(chord));
    return;
  }
  const Span curve = shadow_of(leg.span);
  std::vector<Point2> corners;
  for (const Leg& chord : chords) corners.push_back(seen_from_above(chord.start));
  if (is_straight(curve, resolutions::script * largest_coordinate(box_around({leg.start, leg.end})))) {
    contour.push_back({corners.front()});
    return;
  }
  // A lone chord could lie on the segment that closes the contour, and leave it no area.
  if (corners.size() == 1) corners.push_back(seen_from_above(curve.point(0.5)));
  append_run(curve, corners, contour);
}

Contour contour_of(const Path& path, double tolerance) {
  Contour contour;
  for (const Leg& leg : path.legs) append_leg(leg, tolerance, contour);
  open_cusps(contour);
  return contour;
}

double length_of(const Contour& contour, std::size_t index) {
  return length(span_of(contour[index], end_of(contour, index)));
}

double perimeter(const Contour& contour) {
  double sum = 0;
  for (std::size_t index = 0; index < contour.size(); ++index) sum += length_of(contour, index);
  return sum;
}

}  // namespace tenon
