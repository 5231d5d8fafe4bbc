#include "kernel/geometry/outlines/runs.hpp"

#include <algorithm>
#include <cmath>

#include "kernel/base/tolerances/policy.hpp"
#include "kernel/geometry/outlines/contours.hpp"

namespace tenon {
namespace {

/// The corners of a profile that came out of a Boolean are only as good as the roughest input.
bool runs_between(const Span& curve, Point2 start, Point2 end) {
  const Point3 first = curve.point(0), last = curve.point(1);
  const double miss = std::max(distance(first, lifted(start)), distance(last, lifted(end)));
  const auto is_near = [&](const Box& box) {
    return miss <= margins::vertex * resolutions::six_digits * largest_coordinate(box);
  };
  return is_near(box_around({first, last})) || is_near(box_around({curve.point(0.5)}));
}

bool is_whole_run(const Contour& contour, Run run) {
  return runs_between(*contour[run.first].curve, contour[run.first].start, end_of(contour, run.first + run.count - 1));
}

}  // namespace

std::vector<Run> all_runs(const Contour& contour) {
  std::vector<Run> runs;
  for (std::size_t index = 0; index < contour.size(); ++index) {
    if (!contour[index].curve) continue;
    if (index == 0 || contour[index].curve != contour[index - 1].curve) runs.push_back({index, 0});
    ++runs.back().count;
  }
  if (runs.size() > 1 && contour.front().curve && contour.front().curve == contour.back().curve) {
    runs.back().count += runs.front().count;
    runs.erase(runs.begin());
  }
  return runs;
}

void point_run_to(const std::shared_ptr<const Span>& curve, Run run, Contour& contour) {
  for (std::size_t chord = 0; chord < run.count; ++chord) contour[(run.first + chord) % contour.size()].curve = curve;
}

std::vector<Run> whole_runs(const Contour& contour) {
  std::vector<Run> runs = all_runs(contour);
  std::erase_if(runs, [&](Run run) { return !is_whole_run(contour, run); });
  return runs;
}

void forget_broken_runs(Contour& contour) {
  for (const Run run : all_runs(contour)) {
    if (!is_whole_run(contour, run)) point_run_to(nullptr, run, contour);
  }
}

void replace_curves(Contour& contour, const std::function<Span(const Span&)>& image) {
  for (const Run run : all_runs(contour))
    point_run_to(std::make_shared<const Span>(image(*contour[run.first].curve)), run, contour);
}

void append_run(const Span& curve, std::span<const Point2> corners, Contour& contour) {
  if (curve.curve.kind == CurveKind::circle) {
    const double degrees = to_degrees(curve.to - curve.from) * (curve.curve.axis().z > 0 ? 1 : -1);
    const bool is_closed = std::abs(degrees) > 360 * (1 - angles::same);
    contour.push_back(
        {corners.front(), is_closed ? std::copysign(360, degrees) : degrees, seen_from_above(curve.curve.origin)});
    return;
  }
  const auto shared = std::make_shared<const Span>(curve);
  for (const Point2 corner : corners) contour.push_back({.start = corner, .approximate = true, .curve = shared});
}

bool is_straight(const Span& curve, double tolerance) {
  const Point3 start = curve.point(0), end = curve.point(1);
  if (distance(start, end) <= tolerance) return false;
  const Vector3 along = unit(end - start);
  const auto is_beside = [&](double t) {
    const Vector3 way = curve.curve.point(t) - start;
    const double ahead = dot(way, along);
    return length(cross(way, along)) <= tolerance && ahead >= -tolerance && ahead <= distance(start, end) + tolerance;
  };
  return is_beside(curve.parameter(0.5)) && std::ranges::all_of(extremes_along(curve, along), is_beside) &&
         std::ranges::all_of(extremes_along(curve, cross(along, {0, 0, 1})), is_beside);
}

}  // namespace tenon
