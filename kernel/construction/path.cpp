#include "kernel/construction/path.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "kernel/construction/contours.hpp"
#include "kernel/numbers/angle.hpp"
#include "kernel/numbers/point_text.hpp"
#include "kernel/support/errors.hpp"
#include "kernel/support/limits.hpp"

namespace tenon {
namespace {

/// Moves `point` onto the curve's tangent at its first control, so that the chords join their neighbours smoothly.
template <typename Controls>
Point3 on_tangent(Point3 point, Controls first, Controls last) {
  const auto handle = std::find_if(first, last, [&](Point3 control) { return control != *first; });
  return handle == last ? point : *first + distance(point, *first) * unit(*handle - *first);
}

/// The arc of `radius` that joins two lines; a leg without length where they run straight on.
Leg bend_between(const Leg& before, const Leg& after, double radius) {
  const Vector3 in = before.direction_at_end();
  const Vector3 out = after.direction_at_start();
  const bool is_corner = !before.is_arc() && !after.is_arc() && !before.approximate && !after.approximate;
  if (!is_corner || length(cross(in, out)) < 1e-9) return {before.end, before.end};
  const double turn = radians_between(in, out);
  const Vector3 axis = unit(cross(in, out));
  const double setback = radius * std::tan(turn / 2);
  const Point3 start = before.end - setback * in;
  return {start, before.end + setback * out, to_degrees(turn), start + radius * cross(axis, in), axis};
}

}  // namespace

Leg arc_through(Point3 start, Point3 middle, Point3 end) {
  const Vector3 near = middle - start;
  const Vector3 far = end - start;
  const Vector3 normal = cross(near, far);
  if (length(normal) <= 1e-9 * length(near) * length(far)) {
    throw GeometryError(fmt::format("no arc runs from {} through {} to {}: they lie on a line", point_text(start),
                                    point_text(middle), point_text(end)));
  }
  const Point3 centre =
      start + cross(squared_length(near) * far - squared_length(far) * near, normal) / (2 * squared_length(normal));
  return {start, end, 2 * to_degrees(radians_between(near, end - middle)), centre, unit(normal)};
}

// De Casteljau's construction.
Point3 bezier_point(std::span<const Point3> controls, double share) {
  std::vector<Point3> row(controls.begin(), controls.end());
  for (; row.size() > 1; row.pop_back()) {
    for (std::size_t index = 0; index + 1 < row.size(); ++index) row[index] = lerp(row[index], row[index + 1], share);
  }
  return row.front();
}

int bezier_steps(std::span<const Point3> controls, double tolerance) {
  // Wang's bound on the distance between a Bézier curve and its chords.
  double bend = 0;
  for (std::size_t index = 2; index < controls.size(); ++index) {
    bend = std::max(bend, length(controls[index] - controls[index - 1] - (controls[index - 1] - controls[index - 2])));
  }
  const auto degree = static_cast<double>(controls.size() - 1);
  const double count = std::max(std::ceil(std::sqrt(degree * (degree - 1) * bend / (8 * tolerance))), 2.0);
  check_facet_count(count, "the Bézier curve");
  return static_cast<int>(count);
}

std::vector<Leg> bezier_chords(std::span<const Point3> controls, double tolerance) {
  const int count = bezier_steps(controls, tolerance);
  std::vector<Point3> points{controls.front()};
  for (int step = 0; step < count; ++step) points.push_back(bezier_point(controls, (step + 0.5) / count));
  points[1] = on_tangent(points[1], controls.begin(), controls.end());
  points.back() = on_tangent(points.back(), controls.rbegin(), controls.rend());
  points.push_back(controls.back());
  points.erase(std::unique(points.begin(), points.end()), points.end());
  std::vector<Leg> chords;
  for (std::size_t next = 1; next < points.size(); ++next) {
    chords.push_back({.start = points[next - 1], .end = points[next], .approximate = true});
  }
  return chords;
}

Path with_bends(const Path& path, double radius) {
  const std::size_t count = path.legs.size();
  std::vector<Leg> bends;
  for (std::size_t index = 0; index < count; ++index) {
    const Leg& leg = path.legs[index];
    const bool is_end = index + 1 == count && !path.closed();
    bends.push_back(is_end ? Leg{leg.end, leg.end} : bend_between(leg, path.legs[(index + 1) % count], radius));
  }
  Path bent;
  for (std::size_t index = 0; index < count; ++index) {
    const Leg& whole = path.legs[index];
    Leg leg = whole;
    if (index > 0 || path.closed()) leg.start = bends[(index + count - 1) % count].end;
    leg.end = bends[index].start;
    const double full = distance(whole.start, whole.end);
    const double taken = distance(whole.start, leg.start) + distance(leg.end, whole.end);
    if (taken > full * (1 + 1e-9)) {
      throw GeometryError(
          fmt::format("a bend of radius {:.6g} does not fit between {} and {}; the largest that does is {:.6g}", radius,
                      point_text(whole.start), point_text(whole.end), radius * full / taken));
    }
    if (taken < full * (1 - 1e-9)) bent.legs.push_back(leg);
    if (bends[index].is_arc()) bent.legs.push_back(bends[index]);
  }
  if (path.closed()) bent.legs.back().end = bent.legs.front().start;
  return bent;
}

Contour as_contour(const Path& path) {
  Contour contour;
  for (const Leg& leg : path.legs) {
    contour.push_back({seen_from_above(leg.start), leg.axis.z < 0 ? -leg.sweep : leg.sweep, seen_from_above(leg.centre),
                       0, leg.approximate});
  }
  return contour;
}

}  // namespace tenon
