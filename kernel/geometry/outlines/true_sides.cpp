#include "kernel/geometry/outlines/true_sides.hpp"

#include <algorithm>

#include "kernel/base/tolerances/policy.hpp"
#include "kernel/geometry/curves/curve_image.hpp"
#include "kernel/geometry/outlines/contours.hpp"
#include "kernel/geometry/outlines/spans.hpp"

namespace tenon {
namespace {

/// The corners of a profile that came out of a Boolean are only as good as the roughest input.
bool runs_between(const Span& curve, Point2 start, Point2 end) {
  const Point3 first = curve.point(0), last = curve.point(1);
  const double size = largest_coordinate(box_around({first, curve.point(0.5), last}));
  return std::max(distance(first, lifted(start)), distance(last, lifted(end))) <=
         margins::vertex * resolutions::six_digits * size;
}

}  // namespace

std::vector<TrueSide> true_sides(const Contour& contour) {
  const std::size_t count = contour.size();
  const auto at = [&](std::size_t index) -> const Segment& { return contour[index % count]; };
  // The contour may start in the middle of a run.
  std::size_t first = 0;
  while (first < count && at(first).curve && at(first).curve == at(first + count - 1).curve) ++first;
  std::vector<TrueSide> sides;
  for (std::size_t from = first, to = first; from < first + count; from = to) {
    const std::shared_ptr<const Span>& curve = at(from).curve;
    for (++to; curve && to < first + count && at(to).curve == curve;) ++to;
    if (curve && runs_between(*curve, at(from).start, at(to).start)) {
      sides.push_back({at(from), at(to).start, *curve});
      continue;
    }
    for (std::size_t index = from; index < to; ++index) {
      if (at(index).is_arc() || at(index).start != at(index + 1).start)
        sides.push_back({at(index), at(index + 1).start});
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
