#include "kernel/geometry/curves/stretch.hpp"

#include <algorithm>

#include "kernel/base/tolerances/policy.hpp"
#include "kernel/geometry/curves/sampled_span.hpp"
#include "kernel/geometry/curves/spline.hpp"

namespace tenon {
namespace {

Span stretch_of_ellipse(const Span& whole, Point3 start, Point3 end) {
  const auto angle_of = [&](Point3 point) {
    const Vector3 spoke = point - whole.curve.origin;
    const double guess = std::atan2(dot(spoke, whole.curve.b) / squared_length(whole.curve.b),
                                    dot(spoke, whole.curve.a) / squared_length(whole.curve.a));
    return nearest_parameter({whole.curve, guess - 1, guess + 1}, point);
  };
  const double from = angle_of(start);
  return {whole.curve, from, start == end ? from + full_turn : wrapped(angle_of(end), from)};
}

Span stretch_of_spline(const Span& whole, Point3 start, Point3 end, double tolerance) {
  const Point3 first = whole.point(0), last = whole.point(1);
  const auto is_at = [&](Point3 one, Point3 other) { return distance(one, other) <= tolerance; };
  if (is_at(start, first) && is_at(end, last)) return whole;
  const SampledSpan sampled(whole);
  double from = sampled.nearest(start), to = sampled.nearest(end);
  // Its ends may be as far apart as a vertex is from it.
  const double misfit = margins::box * std::max({tolerance, distance(whole.curve.point(from), start),
                                                 distance(whole.curve.point(to), end)});
  if (distance(first, last) > misfit || sampled.rough_length() <= margins::box * misfit) return {whole.curve, from, to};
  if (distance(start, first) <= misfit) from = whole.from;
  if (distance(end, last) <= misfit) to = whole.to;
  if (from < to) return {whole.curve, from, to};
  return joined_splines({whole.curve, from, whole.to}, {whole.curve, whole.from, to});
}

}  // namespace

Span stretch_of(const Span& whole, Point3 start, Point3 end, double tolerance) {
  if (whole.curve.kind == CurveKind::line) return straight_span(start, end);
  if (whole.to < whole.from) return stretch_of(whole.reversed(), end, start, tolerance).reversed();
  if (whole.curve.is_periodic()) return stretch_of_ellipse(whole, start, end);
  if (whole.curve.kind == CurveKind::spline) return stretch_of_spline(whole, start, end, tolerance);
  return {whole.curve, nearest_parameter(whole, start), nearest_parameter(whole, end)};
}

}  // namespace tenon
