#include "io/profile/drawing/curve_ends.hpp"

#include <algorithm>
#include <optional>

#include "kernel/base/tolerances/policy.hpp"
#include "kernel/geometry/curves/curve_image.hpp"
#include "kernel/geometry/outlines/contours.hpp"
#include "kernel/geometry/outlines/runs.hpp"

namespace tenon {
namespace {

/// The turn, scale and shift that take the ends of one line to those of another.
Transform line_onto_line(Point3 from, Point3 to, Point3 start, Point3 end) {
  const Vector3 given = to - from, wanted = end - start;
  const Vector3 x = Vector3{dot(given, wanted), cross(given, wanted).z, 0} / squared_length(given);
  Transform map{x, {-x.y, x.x, 0}, {0, 0, 1}, {}};
  map.origin = as_point(start - map(from));
  return map;
}

std::optional<Span> between_ends(Span curve, Point3 start, Point3 end, double reach) {
  const auto parameter_at = [&](Point3 point, double own_end) {
    return distance(curve.curve.point(own_end), point) <= reach ? own_end : nearest_parameter(curve, point);
  };
  const Span part{curve.curve, parameter_at(start, curve.from), parameter_at(end, curve.to)};
  if ((part.to - part.from) * (curve.to - curve.from) <= 0) return std::nullopt;
  const Point3 first = part.point(0), last = part.point(1), middle = part.point(0.5);
  const double miss = std::max(distance(first, start), distance(last, end));
  if (miss <= rounding::construction * largest_coordinate(box_around({first, middle, last}))) return part;
  if (miss > reach) return std::nullopt;
  // Ends that are close together say little about a turn or a scale.
  if (start == end && distance(first, last) <= resolutions::script * distance(first, middle))
    return affine_image(part, translation(start - first));
  if (distance(first, last) <= reach) return std::nullopt;
  const Transform map = line_onto_line(first, last, start, end);
  return distance(map(middle), middle) <= margins::pair * reach ? std::optional(affine_image(part, map)) : std::nullopt;
}

}  // namespace

void fit_curves_to_runs(Contour& contour, double gap) {
  const std::shared_ptr<const Span> only = contour.front().curve;
  if (only && std::ranges::all_of(contour, [&](const Segment& chord) { return chord.curve == only; })) {
    const auto from_start = [start = only->point(0)](const Segment& chord) {
      return distance(lifted(chord.start), start);
    };
    std::rotate(contour.begin(), std::ranges::min_element(contour, {}, from_start), contour.end());
  }
  for (const Run run : all_runs(contour)) {
    const std::optional<Span> fitted =
        between_ends(*contour[run.first].curve, lifted(contour[run.first].start),
                     lifted(end_of(contour, run.first + run.count - 1)), margins::box * gap);
    point_run_to(fitted ? std::make_shared<const Span>(*fitted) : nullptr, run, contour);
  }
}

}  // namespace tenon
