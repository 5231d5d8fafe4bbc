#include "kernel/geometry/outlines/true_measures.hpp"

#include <algorithm>
#include <cmath>

#include "kernel/geometry/outlines/contours.hpp"
#include "kernel/geometry/outlines/runs.hpp"
#include "kernel/geometry/outlines/true_sides.hpp"

namespace tenon {
namespace {

/// The signed area that the line from `pivot` to a point of the curve passes over.
double area_swept(const Span& curve, Point3 pivot) {
  const auto rate = [&](double t) {
    const Motion motion = curve.curve.motion(t);
    return cross(motion.point - pivot, motion.velocity).z / 2;
  };
  // Gauss's rule of three points, on short stretches.
  constexpr int stretches = 16;
  const std::vector<double> steps = gentle_steps(curve);
  double sum = 0;
  for (std::size_t step = 0; step + 1 < steps.size(); ++step) {
    const double width = (steps[step + 1] - steps[step]) / stretches, node = width * std::sqrt(0.15);
    for (int stretch = 0; stretch < stretches; ++stretch) {
      const double middle = steps[step] + (stretch + 0.5) * width;
      sum += width * (5 * rate(middle - node) + 8 * rate(middle) + 5 * rate(middle + node)) / 18;
    }
  }
  return curve.to < curve.from ? -sum : sum;
}

}  // namespace

double true_area(const Outline& outline) {
  double sum = area(outline);
  for (const Contour& contour : outline.contours) {
    for (const Run run : whole_runs(contour)) {
      const Point2 pivot = contour[run.first].start;
      sum += area_swept(*contour[run.first].curve, lifted(pivot));
      for (std::size_t index = run.first; index + 1 < run.first + run.count; ++index)
        sum -= cross(end_of(contour, index) - pivot, end_of(contour, index + 1) - pivot) / 2;
    }
  }
  return sum;
}

double true_perimeter(const Outline& outline) {
  double sum = 0;
  for (const TrueSide& side : true_sides(outline)) sum += length(span_of(side));
  return sum;
}

bool is_exact(const Outline& outline) {
  return !is_approximate(outline) || std::ranges::all_of(true_sides(outline), [](const TrueSide& side) {
    return side.curve || !side.segment.approximate;
  });
}

}  // namespace tenon
