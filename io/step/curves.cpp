#include "io/step/curves.hpp"

#include <algorithm>
#include <cmath>

#include "io/step/bezier_pieces.hpp"
#include "io/step/spline_fit.hpp"
#include "kernel/base/support/parallel.hpp"
#include "kernel/geometry/curves/cubic_fit.hpp"
#include "kernel/geometry/curves/track.hpp"

namespace tenon::step {
namespace {

Motion motion_on_written(const WrittenSpline& spline, double t) {
  const std::vector<double>& knots = spline.knots;
  const std::vector<Point3>& points = spline.control_points;
  const auto inner = static_cast<std::size_t>(spline.degree - 1);
  // An inner knot lies between two control points, which it parts as it does the knots beside it.
  const auto at_knot = [&](std::size_t knot) {
    if (knot == 0 || knot + 1 == knots.size()) return knot == 0 ? points.front() : points.back();
    return lerp(points[inner * knot], points[inner * knot + 1],
                (knots[knot] - knots[knot - 1]) / (knots[knot + 1] - knots[knot - 1]));
  };
  const auto piece =
      static_cast<std::size_t>(std::upper_bound(knots.begin() + 1, knots.end() - 1, t) - knots.begin() - 1);
  const double width = knots[piece + 1] - knots[piece], share = (t - knots[piece]) / width;
  std::array<Point3, highest_degree + 1> row{at_knot(piece)};
  for (std::size_t place = 1; place <= inner; ++place) row[place] = points[inner * piece + place];
  row[inner + 1] = at_knot(piece + 1);
  for (std::size_t count = inner + 1; count > 1; --count) {
    for (std::size_t place = 0; place < count; ++place) row[place] = lerp(row[place], row[place + 1], share);
  }
  return {lerp(row[0], row[1], share), (spline.degree / width) * (row[1] - row[0])};
}

/// An isoline of a free form is smooth across its pieces, so a few of a high degree follow it. They keep its parameter,
/// which makes its pcurves straight. Nothing for a curve that was pieced together step by step.
std::optional<WrittenSpline> smooth_fit(const Span& span, double tolerance) {
  const TrackSpan own = track_of(span);
  const double speed = length(span) / (own.range.to - own.range.from);
  const Sampler function = [&](double t, bool is_derivative) {
    const Track::State state = own.track.at(own.range.from + t / speed);
    return is_derivative ? state.rate / speed : state.value;
  };
  const auto most_pieces = static_cast<std::size_t>(std::ceil(span.high() - span.low()));
  Knots knots = knots_for({&function, 1}, {0, speed * (own.range.to - own.range.from)}, tolerance, most_pieces);
  if (knots.values.empty() || knots.degree == 1) return std::nullopt;
  WrittenSpline spline{knots.degree};
  for (const Vector3 control : controls_of(function, knots)) spline.control_points.push_back(as_point(control));
  spline.knots = std::move(knots.values);
  return spline;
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

std::vector<WrittenSpline> fit_splines(const Brep& brep, const Precision& precision) {
  std::vector<WrittenSpline> splines(brep.curves.size());
  std::vector<bool> is_on_free_form(brep.curves.size());
  for (const Coedge& coedge : brep.coedges) {
    const CurveId curve = brep[coedge.edge].curve;
    if (curve && brep[brep[coedge.loop].face].surface.tiling() != nullptr) is_on_free_form[curve.index] = true;
  }
  const auto is_spline = [&](std::size_t curve) { return brep.curves[curve].curve.kind == CurveKind::spline; };
  parallel_by_weight(splines.size(), 2, is_spline, [&](std::size_t curve) {
    if (!is_spline(curve)) return;
    const double tolerance = precision.fit_tolerance(brep.curves[curve]);
    if (std::optional<WrittenSpline> smooth =
            is_on_free_form[curve] ? smooth_fit(brep.curves[curve], tolerance) : std::nullopt) {
      splines[curve] = std::move(*smooth);
      return;
    }
    auto [knots, control_points] = cubic_fit(brep.curves[curve], tolerance);
    splines[curve] = {3, std::move(knots), std::move(control_points)};
  });
  return splines;
}

EdgeCurve::EdgeCurve(const Brep& brep, EdgeId edge, std::span<const WrittenSpline> splines) : span_(brep.span(edge)) {
  if (kind() == CurveKind::spline) spline_ = &splines[brep[edge].curve.index];
  if (kind() == CurveKind::line) shift_ = -span_.from;
  if (kind() == CurveKind::parabola) scale_ = 2 * length(span_.curve.a) / length(span_.curve.b);
  if (span_.curve.is_periodic()) shift_ = -full_turn * std::floor(span_.from / full_turn + angles::same);
}

Reference EdgeCurve::write(Entities& entities) const {
  if (spline_ != nullptr) {
    std::vector<Reference> points;
    for (const Point3 point : spline_->control_points) points.push_back(entities.point(point));
    return add_b_spline(entities, spline_->degree, points, spline_->knots);
  }
  if (kind() != CurveKind::line) return add_conic(entities, span_.curve);
  const Reference start = entities.point(span_.point(0));
  return entities.item("LINE", start, entities.item("VECTOR", entities.direction(span_.curve.a), "1."));
}

int EdgeCurve::pcurve_degree() const { return spline_ != nullptr ? spline_->degree : highest_degree; }

Interval EdgeCurve::range() const {
  if (spline_ != nullptr) return {spline_->knots.front(), spline_->knots.back()};
  return {scale_ * span_.from + shift_, scale_ * span_.to + shift_};
}

Motion EdgeCurve::motion(double t) const {
  if (spline_ != nullptr) return motion_on_written(*spline_, t);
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
