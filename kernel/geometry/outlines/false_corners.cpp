#include "kernel/geometry/outlines/false_corners.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "kernel/base/numbers/simplex.hpp"
#include "kernel/base/tolerances/policy.hpp"
#include "kernel/geometry/outlines/contours.hpp"
#include "kernel/geometry/outlines/runs.hpp"

namespace tenon {
namespace {

/// Whether `next`, which runs to `end`, goes on along the line or circle of `segment`.
bool goes_on_along(const Segment& segment, const Segment& next, Point2 end, double tolerance) {
  if (segment.curve != next.curve) return false;
  if (segment.approximate != next.approximate || segment.steps > 0 || next.steps > 0) return false;
  if (!segment.is_arc() && !next.is_arc()) {
    return lies_between(lifted(next.start), lifted(segment.start), lifted(end), tolerance);
  }
  return segment.sweep * next.sweep > 0 && distance(segment.centre, next.centre) <= tolerance;
}

/// Whether `next` goes on along the ellipse or the spline of `curve`.
bool prolongs(const Span& next, const Span& curve) {
  const double jump = next.from - curve.to;
  return (next.to - next.from) * (curve.to - curve.from) > 0 &&
         std::abs(curve.curve.is_periodic() ? std::remainder(jump, full_turn) : jump) <= angles::same &&
         next.curve == curve.curve;
}

template <typename MustStay>
void join_runs(Contour& contour, const MustStay& must_stay) {
  std::vector<Run> runs;
  const auto absorbs = [&](Run next) {
    Run& run = runs.back();
    Span curve = *contour[run.first].curve;
    const Segment& chord = contour[next.first];
    if ((run.first + run.count) % contour.size() != next.first || !prolongs(*chord.curve, curve) ||
        must_stay(chord.start))
      return false;
    curve.to += chord.curve->to - chord.curve->from;
    run.count += next.count;
    const auto joined = std::make_shared<const Span>(curve);
    for (std::size_t index = 0; index < run.count; ++index)
      contour[(run.first + index) % contour.size()].curve = joined;
    return true;
  };
  for (const Run run : whole_runs(contour)) {
    if (runs.empty() || !absorbs(run)) runs.push_back(run);
  }
  if (runs.size() > 1 && absorbs(runs.front())) runs.erase(runs.begin());
  // A run that fills its contour is known by starting where that does.
  if (runs.size() == 1 && runs.front().count == contour.size())
    std::rotate(contour.begin(), contour.begin() + static_cast<std::ptrdiff_t>(runs.front().first), contour.end());
}

template <typename MustStay>
Contour with_whole_segments(const Contour& contour, double tolerance, const MustStay& must_stay) {
  Contour whole;
  const auto absorbs = [&](const Segment& next, Point2 end) {
    if (!goes_on_along(whole.back(), next, end, tolerance) || must_stay(next.start)) return false;
    whole.back().sweep += next.sweep;
    return true;
  };
  for (std::size_t index = 0; index < contour.size(); ++index) {
    if (whole.empty() || !absorbs(contour[index], end_of(contour, index))) whole.push_back(contour[index]);
  }
  if (whole.size() > 1 && !whole.front().curve && absorbs(whole.front(), whole[1].start)) whole.erase(whole.begin());
  if (is_circle(whole)) whole.front().sweep = std::copysign(360, whole.front().sweep);
  join_runs(whole, must_stay);
  return whole.size() >= 3 || has_arcs({{whole}}) ? whole : contour;
}

}  // namespace

Contour without_false_corners(const Contour& contour, double tolerance) {
  return with_whole_segments(contour, tolerance, [](Point2 /*corner*/) { return false; });
}

Outline without_false_corners(const Outline& outline, double resolution) {
  std::vector<std::pair<double, double>> corners;
  for (const Contour& contour : outline.contours) {
    for (const Segment& segment : contour) corners.emplace_back(segment.start.x, segment.start.y);
  }
  std::ranges::sort(corners);
  const auto is_shared = [&](Point2 corner) {
    const auto [first, last] = std::equal_range(corners.begin(), corners.end(), std::pair(corner.x, corner.y));
    return last - first > 1;
  };
  const double tolerance = resolution * largest_coordinate(bounds(outline));
  Outline result;
  for (const Contour& contour : outline.contours) {
    result.contours.push_back(with_whole_segments(contour, tolerance, is_shared));
  }
  return result;
}

}  // namespace tenon
