#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <vector>

#include "kernel/base/numbers/angle.hpp"
#include "kernel/base/numbers/box.hpp"

namespace tenon {

enum class CurveKind : std::uint8_t { line, circle, ellipse, parabola, hyperbola, spline, bezier };

/// A polynomial curve on [0, 1], as a Chebyshev series.
struct SplinePiece {
  static constexpr std::size_t order = 12;
  std::array<Vector3, order> coefficients;

  bool operator==(const SplinePiece&) const = default;
};

/// A point of a curve, and its derivative there.
struct Motion {
  Point3 point;
  Vector3 velocity;
};

/// A curve with a parameter t. The vectors a and b are at right angles.
///
///   line             origin + a t, with a unit a
///   circle, ellipse  origin + a cos t + b sin t, with a no shorter than b
///   parabola         origin + a t² + b t
///   hyperbola        origin + a cosh t + b sinh t
///   spline           piece i covers [i, i + 1]; it is a Bézier curve, or follows another within the resolution
///   bezier           t runs over [0, 1], from the first of two or more control points to the last
///
/// This is the one vocabulary of curves: edges, paths and the rims of hulls are spans of these, and outlines convert to
/// and from them in `outlines/spans.hpp`. An edge along a Bézier curve holds that as a spline.
struct Curve {
  CurveKind kind = CurveKind::line;
  Point3 origin;
  Vector3 a, b;
  std::shared_ptr<const std::vector<SplinePiece>> pieces;
  std::shared_ptr<const std::vector<Point3>> controls;

  bool is_line_or_circle() const { return kind == CurveKind::line || kind == CurveKind::circle; }
  bool is_periodic() const { return kind == CurveKind::circle || kind == CurveKind::ellipse; }
  Point3 point(double t) const;
  Motion motion(double t) const;

  /// The unit normal of a conic's plane, about which it runs counter-clockwise.
  Vector3 axis() const { return unit(cross(a, b)); }
  /// Of a circle.
  double radius() const { return length(a); }

  /// The same definition.
  bool operator==(const Curve& other) const;
};

/// A stretch of a curve. It runs backward if `to` is less than `from`.
struct Span {
  Curve curve;
  double from = 0, to = 0;

  double parameter(double share) const { return from + share * (to - from); }
  Point3 point(double share) const { return curve.point(parameter(share)); }
  double low() const { return std::min(from, to); }
  double high() const { return std::max(from, to); }
  Span reversed() const { return {curve, to, from}; }

  /// The unit tangent at the parameter t, in the direction of travel.
  Vector3 tangent(double t) const { return (to < from ? -1 : 1) * unit(curve.motion(t).velocity); }

  bool operator==(const Span&) const = default;
};

/// `from` and `to` must differ.
Span straight_span(Point3 from, Point3 to);

/// Counter-clockwise about the unit `axis`, starting at `centre + radial`.
Curve circle_about(Point3 centre, Vector3 axis, Vector3 radial);

/// The arc of that circle from `start` on.
inline Span arc_span(Point3 centre, Vector3 axis, Point3 start, double radians) {
  return {circle_about(centre, axis, start - centre), 0, radians};
}

/// The whole Bézier curve with these two or more control points.
Span bezier_span(std::vector<Point3> controls);

/// `map` must keep angles, and lengths too for a line.
Curve transformed(const Transform& map, Curve curve);
inline Span transformed(const Transform& map, const Span& span) {
  return {transformed(map, span.curve), span.from, span.to};
}

/// The parameter of the point of `span` that is nearest to `point`; reliable for points close to the curve.
double nearest_parameter(const Span& span, Point3 point);

/// Ascending parameters from `low()` to `high()`, between which the curve is smooth and turns little.
std::vector<double> gentle_steps(const Span& span);

/// The parameters inside `span`, in rising order, where it stops advancing along `direction`.
std::vector<double> extremes_along(const Span& span, Vector3 direction);

/// Those of the parameters that lie inside the span, in order. On a closed curve they are moved by whole turns first.
std::vector<double> inside(const Span& span, std::vector<double> parameters);

/// Tight, but for rounding.
Box bounds(const Span& span);

double length(const Span& span);

/// To the nearest point of the span, however far that is.
double distance(const Span& span, Point3 point);

}  // namespace tenon
