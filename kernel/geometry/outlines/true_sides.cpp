#include "kernel/geometry/outlines/true_sides.hpp"

#include <algorithm>

#include "kernel/geometry/curves/curve_image.hpp"
#include "kernel/geometry/outlines/contours.hpp"
#include "kernel/geometry/outlines/runs.hpp"
#include "kernel/geometry/outlines/spans.hpp"

namespace tenon {

std::vector<TrueSide> true_sides(const Contour& contour) {
  const std::vector<Run> runs = whole_runs(contour);
  // The contour may start in the middle of its last run.
  std::size_t index =
      runs.empty() ? 0 : std::max(runs.back().first + runs.back().count, contour.size()) - contour.size();
  std::vector<TrueSide> sides;
  for (auto run = runs.begin(); index < contour.size(); ++index) {
    const Segment& segment = contour[index];
    if (run != runs.end() && run->first == index) {
      index += run++->count - 1;
      sides.push_back({segment, end_of(contour, index), *segment.curve});
    } else if (segment.is_arc() || segment.start != end_of(contour, index)) {
      sides.push_back({segment, end_of(contour, index)});
    }
  }
  return sides;
}

std::vector<TrueSide> true_sides(const Outline& outline) {
  std::vector<TrueSide> sides;
  for (const Contour& contour : outline.contours) std::ranges::move(true_sides(contour), std::back_inserter(sides));
  return sides;
}

Span span_of(const TrueSide& side, const Transform& placement) {
  if (side.curve) return affine_image(*side.curve, placement);
  if (side.segment.is_arc()) return affine_image(span_of(side.segment, side.end), placement);
  return span_of(side.segment, side.end, placement);
}

Contour contour_of(const std::vector<TrueSide>& sides, double tolerance) {
  Contour contour;
  for (const auto& [segment, end, curve] : sides) {
    if (curve) {
      append_leg({*curve, lifted(segment.start), lifted(end)}, tolerance, contour);
    } else {
      contour.push_back(segment);
      contour.back().curve = nullptr;
    }
  }
  return contour;
}

bool has_true_curves(const Outline& outline) {
  return std::ranges::any_of(outline.contours, [](const Contour& contour) {
    return std::ranges::any_of(contour, [](const Segment& segment) { return segment.curve != nullptr; });
  });
}

Outline without_true_curves(Outline outline) {
  for (Contour& contour : outline.contours) {
    for (Segment& segment : contour) segment.curve = nullptr;
  }
  return outline;
}

}  // namespace tenon
