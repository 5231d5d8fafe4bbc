#include "io/step/reading/read_curves.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>
#include <vector>

#include "io/files/input.hpp"
#include "io/step/reading/b_splines.hpp"
#include "kernel/geometry/curves/plain_curve.hpp"
#include "kernel/geometry/curves/spline.hpp"
#include "kernel/geometry/curves/stretch.hpp"
#include "kernel/geometry/curves/track.hpp"

namespace tenon::step {
namespace {

/// One curve may be used by many, and a composite one many times within itself.
constexpr std::size_t most_segments = 100'000;

class CurveReader {
 public:
  CurveReader(const Units& units, std::span<const Point3> samples) : units_(units), samples_(samples) {}

  Span whole(const Entity& entity, std::size_t depth) {
    entity.check_depth(depth);
    const std::string_view type = entity.type();
    if (type == "LINE") return line(entity);
    if (type == "CIRCLE" || type == "ELLIPSE") return ellipse(entity);
    if (is_b_spline_curve(entity)) return b_spline_curve_of(entity, units_);
    if (type == "PARABOLA" || type == "HYPERBOLA") return open_conic(entity);
    if (type == "POLYLINE") return polyline(entity);
    if (type == "COMPOSITE_CURVE") return composite(entity, depth);
    if (type == "TRIMMED_CURVE") return directed(whole(entity[1].entity(), depth + 1), entity[4].truth());
    if (type == "SEAM_CURVE" || type == "INTERSECTION_CURVE") return whole(entity[1].entity(), depth + 1);
    if (const std::optional<Entity> on_surfaces = entity.as("SURFACE_CURVE"))
      return whole((*on_surfaces)[entity.is_complex() ? 0 : 1].entity(), depth + 1);
    entity.leave_out("is a kind of curve that Tenon does not read");
  }

  static Span directed(const Span& span, bool is_along) { return is_along ? span : span.reversed(); }

 private:
  double radius(const Entity& entity, std::size_t position) const {
    const double size = std::abs(units_.length(entity, entity[position]));
    if (size < resolutions::script * units_.tolerance) entity.reject("has no size");
    return size;
  }

  /// Twice as far as the furthest sample.
  double reach_from(Point3 origin) const {
    double reach = units_.tolerance;
    for (const Point3 sample : samples_) reach = std::max(reach, 2 * distance(origin, sample));
    return reach;
  }

  Span line(const Entity& entity) const {
    const Vector3 way = direction_of(entity[2].entity());
    Point3 origin = units_.point(entity[1].entity());
    if (!samples_.empty()) origin = origin + dot(samples_.front() - origin, way) * way;
    return {{CurveKind::line, origin, way}, -reach_from(origin), reach_from(origin)};
  }

  Span ellipse(const Entity& entity) const {
    const Frame frame = units_.frame(entity[1].entity());
    const double first = radius(entity, 2), second = entity.type() == "CIRCLE" ? first : radius(entity, 3);
    if (second > first)
      return {{CurveKind::ellipse, frame.origin, second * frame.y, -first * frame.x}, -pi / 2, 3 * pi / 2};
    const CurveKind kind = first == second ? CurveKind::circle : CurveKind::ellipse;
    return {{kind, frame.origin, first * frame.x, second * frame.y}, 0, full_turn};
  }

  Span open_conic(const Entity& entity) const {
    const Frame frame = units_.frame(entity[1].entity());
    const double first = radius(entity, 2), reach = reach_from(frame.origin);
    if (entity.type() == "HYPERBOLA") {
      const double second = radius(entity, 3), end = std::asinh(reach / std::max(first, second));
      return {{CurveKind::hyperbola, frame.origin, first * frame.x, second * frame.y}, -end, end};
    }
    const double focus = std::copysign(first, entity[2].number());
    const double end = std::min(std::sqrt(reach / first), reach / (2 * first));
    return {{CurveKind::parabola, frame.origin, focus * frame.x, 2 * focus * frame.y}, -end, end};
  }

  Span polyline(const Entity& entity) const {
    std::vector<SplinePiece> pieces;
    const Attribute points = entity[1];
    for (std::size_t corner = 1; corner < points.size(); ++corner) {
      const Point3 from = units_.point(points[corner - 1].entity()), to = units_.point(points[corner].entity());
      if (from != to) pieces.push_back(straight_spline(from, to).curve.pieces->front());
    }
    if (pieces.empty()) entity.reject("has no length");
    return spline_span(std::move(pieces));
  }

  /// Of a segment of a composite curve, which has no vertices to end at.
  Span bounded(const Entity& curve, std::size_t depth) {
    if (curve.type() != "TRIMMED_CURVE") return whole(curve, depth);
    const auto end = [&](std::size_t position) {
      const std::vector<Entity> points = curve[position].entities_if_any();
      if (points.empty()) curve.leave_out("is trimmed without points, which Tenon does not read in a composite curve");
      return units_.point(points.front());
    };
    const std::array ends{end(2), end(3)};
    const std::span<const Point3> outer = std::exchange(samples_, ends);
    const Span all = whole(curve, depth);
    samples_ = outer;
    return stretch_of(all, ends[0], ends[1], units_.tolerance);
  }

  Span composite(const Entity& entity, std::size_t depth) {
    std::vector<SplinePiece> pieces;
    for (const Entity& segment : entity[1].entities()) {
      const Span span = as_spline(directed(bounded(segment[2].entity(), depth + 1), segment[1].truth()));
      const Span own = joined_splines(span, {span.curve, 0, 0});
      pieces.insert(pieces.end(), own.curve.pieces->begin(), own.curve.pieces->end());
      if ((segments_ += own.curve.pieces->size()) > most_segments) entity.reject("has too many segments");
    }
    if (pieces.empty()) entity.reject("has no length");
    return spline_span(std::move(pieces));
  }

  const Units& units_;
  std::span<const Point3> samples_;
  std::size_t segments_ = 0;
};

}  // namespace

Span whole_curve_of(const Entity& entity, const Units& units, std::span<const Point3> samples) {
  return CurveReader(units, samples).whole(entity, 0);
}

Span edge_span_of(const Entity& curve, const Units& units, Point3 start, Point3 end, bool is_along) {
  const Span whole = CurveReader::directed(whole_curve_of(curve, units, std::array{start, end}), is_along);
  Span span = stretch_of(whole, start, end, units.tolerance);
  if (span.curve.kind != CurveKind::spline || span.from == span.to) return span;
  return span.from < span.to ? plain_span(std::move(span), units.tolerance)
                             : plain_span(span.reversed(), units.tolerance).reversed();
}

}  // namespace tenon::step
