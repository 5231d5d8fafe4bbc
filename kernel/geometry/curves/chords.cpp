#include "kernel/geometry/curves/chords.hpp"

#include <algorithm>
#include <cmath>

#include "kernel/base/numbers/simplex.hpp"
#include "kernel/base/support/limits.hpp"

namespace tenon {
namespace {

/// Moves `point` onto the curve's tangent at its first control.
template <typename Controls>
Point3 on_tangent(Point3 point, Controls first, Controls last) {
  const auto handle = std::find_if(first, last, [&](Point3 control) { return control != *first; });
  return handle == last ? point : *first + distance(point, *first) * unit(*handle - *first);
}

std::vector<Point3> bezier_corners(const Curve& bezier, double tolerance) {
  const std::vector<Point3>& controls = *bezier.controls;
  const int count = bezier_steps(bezier, tolerance);
  std::vector<Point3> corners{controls.front()};
  for (int step = 0; step < count; ++step) corners.push_back(bezier.point((step + 0.5) / count));
  corners[1] = on_tangent(corners[1], controls.begin(), controls.end());
  corners.back() = on_tangent(corners.back(), controls.rbegin(), controls.rend());
  corners.push_back(controls.back());
  return corners;
}

}  // namespace

int bezier_steps(const Curve& bezier, double tolerance) {
  // Wang's bound: with n equal steps, the chords sag by at most an eighth of the second derivative over n².
  const std::vector<Point3>& controls = *bezier.controls;
  double bend = 0;
  for (std::size_t index = 2; index < controls.size(); ++index) {
    bend = std::max(bend, length(controls[index] - controls[index - 1] - (controls[index - 1] - controls[index - 2])));
  }
  const auto degree = static_cast<double>(controls.size() - 1);
  const double sag = degree * (degree - 1) * bend / 8;
  const double count = std::max(std::ceil(std::sqrt(sag / tolerance)), 2.0);
  check_facet_count(count, "the Bézier curve");
  return static_cast<int>(count);
}

std::vector<Point3> chord_corners(const Span& span, double tolerance) {
  if (span.curve.kind == CurveKind::bezier && span.from == 0 && span.to == 1)
    return bezier_corners(span.curve, tolerance);
  std::vector<double> steps = gentle_steps(span);
  if (span.to < span.from) std::ranges::reverse(steps);
  std::vector<Point3> corners;
  for (std::size_t step = 0; step + 1 < steps.size(); ++step) {
    const auto point = [&](double share) { return span.curve.point(std::lerp(steps[step], steps[step + 1], share)); };
    // The sag falls with the square of the number of chords. It is doubled, since the bend need not be even.
    double sag = 2 * distance_to_segment(point(0.5), point(0), point(1));
    if (span.curve.kind == CurveKind::spline && point(0) != point(1)) {
      // The middle of an S lies on its chord, and its ends bend most.
      sag += 4 * length(cross(point(0.75) - point(0.25), unit(point(1) - point(0))));
    }
    const double pieces = std::max(std::ceil(std::sqrt(sag / tolerance)), 1.0);
    for (int piece = 0; piece < pieces; ++piece) corners.push_back(point(piece / pieces));
  }
  corners.push_back(span.point(1));
  return corners;
}

}  // namespace tenon
