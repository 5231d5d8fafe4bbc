#include "io/step/curves.hpp"

#include <algorithm>
#include <cmath>

#include "kernel/base/support/parallel.hpp"

namespace tenon::step {
namespace {

Motion motion_on_cubic(const CubicSpline& spline, double t) {
  const std::vector<double>& knots = spline.knots;
  const std::vector<Point3>& points = spline.control_points;
  // A double knot lies between two control points, which it parts as it does the knots beside it.
  const auto at_knot = [&](std::size_t knot) {
    if (knot == 0 || knot + 1 == knots.size()) return knot == 0 ? points.front() : points.back();
    return lerp(points[2 * knot], points[2 * knot + 1],
                (knots[knot] - knots[knot - 1]) / (knots[knot + 1] - knots[knot - 1]));
  };
  const auto piece =
      static_cast<std::size_t>(std::upper_bound(knots.begin() + 1, knots.end() - 1, t) - knots.begin() - 1);
  const double width = knots[piece + 1] - knots[piece], share = (t - knots[piece]) / width;
  const Point3 first = points[2 * piece + 1], second = points[2 * piece + 2], middle = lerp(first, second, share);
  const Point3 before = lerp(lerp(at_knot(piece), first, share), middle, share);
  const Point3 after = lerp(middle, lerp(second, at_knot(piece + 1), share), share);
  return {lerp(before, after, share), (3 / width) * (after - before)};
}

}  // namespace

Reference add_conic(Entities& entities, const Curve& conic) {
  const Reference frame = entities.placement(conic.origin, unit(cross(conic.a, conic.b)), unit(conic.a));
  const double a = length(conic.a);
  const double b = length(conic.b);
  if (conic.kind == CurveKind::circle) return entities.item("CIRCLE", frame, a);
  if (conic.kind == CurveKind::parabola) return entities.item("PARABOLA", frame, b * b / (4 * a));
  return entities.item(conic.kind == CurveKind::ellipse ? "ELLIPSE" : "HYPERBOLA", frame, a, b);
}

std::vector<CubicSpline> fit_splines(const Brep& brep, const Precision& precision) {
  std::vector<CubicSpline> splines(brep.curves.size());
  const auto is_spline = [&](std::size_t curve) { return brep.curves[curve].curve.kind == CurveKind::spline; };
  parallel_by_weight(splines.size(), 8, is_spline, [&](std::size_t curve) {
    if (is_spline(curve)) splines[curve] = cubic_fit(brep.curves[curve], precision.fit_tolerance(brep.curves[curve]));
  });
  return splines;
}

EdgeCurve::EdgeCurve(const Brep& brep, EdgeId edge, std::span<const CubicSpline> splines) : span_(brep.span(edge)) {
  if (kind() == CurveKind::spline) spline_ = &splines[brep[edge].curve.index];
  if (kind() == CurveKind::line) shift_ = -span_.from;
  if (kind() == CurveKind::parabola) scale_ = 2 * length(span_.curve.a) / length(span_.curve.b);
  if (span_.curve.is_periodic()) shift_ = -full_turn * std::floor(span_.from / full_turn + angles::same);
}

Reference EdgeCurve::write(Entities& entities) const {
  if (spline_ != nullptr) {
    std::vector<Reference> points;
    for (const Point3 point : spline_->control_points) points.push_back(entities.point(point));
    return add_b_spline(entities, 3, points, spline_->knots);
  }
  if (kind() != CurveKind::line) return add_conic(entities, span_.curve);
  const Reference start = entities.point(span_.point(0));
  return entities.item("LINE", start, entities.item("VECTOR", entities.direction(span_.curve.a), "1."));
}

Interval EdgeCurve::range() const {
  if (spline_ != nullptr) return {spline_->knots.front(), spline_->knots.back()};
  return {scale_ * span_.from + shift_, scale_ * span_.to + shift_};
}

Motion EdgeCurve::motion(double t) const {
  if (spline_ != nullptr) return motion_on_cubic(*spline_, t);
  const Motion own = span_.curve.motion((t - shift_) / scale_);
  return {own.point, own.velocity / scale_};
}

std::vector<double> EdgeCurve::breaks() const {
  if (spline_ != nullptr) return spline_->knots;
  const auto [from, to] = range();
  if (span_.curve.is_periodic() && to - from > pi) return {from, (from + to) / 2, to};
  return {from, to};
}

std::vector<int> multiplicities(int degree, std::size_t knots) {
  std::vector<int> counts(knots, degree - 1);
  counts.front() = counts.back() = degree + 1;
  return counts;
}

Reference add_b_spline(Entities& entities, int degree, std::span<const Reference> points,
                       std::span<const double> knots) {
  return entities.item("B_SPLINE_CURVE_WITH_KNOTS", degree, points, ".UNSPECIFIED.", false, false,
                       multiplicities(degree, knots.size()), knots, ".UNSPECIFIED.");
}

}  // namespace tenon::step
