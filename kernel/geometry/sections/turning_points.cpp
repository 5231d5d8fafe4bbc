#include "kernel/geometry/sections/turning_points.hpp"

#include <cmath>

#include "kernel/base/support/overloaded.hpp"
#include "kernel/base/tolerances/sections.hpp"
#include "kernel/geometry/curves/roots.hpp"

namespace tenon::sections {
namespace {

using Turns = std::optional<std::vector<double>>;

// Polynomials in the coordinates that are zero on a surface, and on its mirror sheet if it has one.

double implicit(const Frame& frame, const TurnedLine& ruled, Point3 point) {
  const Vector3 offset = point - frame.origin;
  const double along = dot(offset, frame.z);
  const double radius = ruled.profile(along).x;
  return squared_length(offset - along * frame.z) - radius * radius;
}

double implicit(const Frame& frame, const surfaces::Sphere& sphere, Point3 point) {
  return squared_length(point - frame.origin) - sphere.radius * sphere.radius;
}

double implicit(const Frame& frame, const surfaces::Torus& torus, Point3 point) {
  const Vector3 offset = point - frame.origin;
  const double along = dot(offset, frame.z);
  const double across = squared_length(offset - along * frame.z);
  const double major = torus.major * torus.major;
  const double sum = across + along * along - torus.radius * torus.radius + major;
  return sum * sum - 4 * major * across;
}

/// The height over one nappe is convex along a line. It has a least value only if the line is flatter than the cone.
std::vector<double> line_turns(const Curve& line, const Frame& frame, const TurnedLine& ruled) {
  const double nearest = dot(frame.origin - line.origin, line.a);
  const Vector3 offset = line.point(nearest) - frame.origin;
  const double rise = dot(line.a, frame.z);
  const double sideways = squared_length(cross(line.a, frame.z));
  const double spread = sideways - ruled.slope * ruled.slope * rise * rise;
  if (spread <= tolerances::parallel_squared) return {};
  const double miss = std::abs(dot(offset, cross(line.a, frame.z)));
  return {nearest + (dot(offset, frame.z) * rise + rise * miss * ruled.slope / std::sqrt(spread)) / sideways};
}

/// The zeros of the derivative of the quartic along a line.
std::vector<double> line_turns(const Curve& line, const Frame& frame, const surfaces::Torus& torus) {
  const double nearest = dot(frame.origin - line.origin, line.a);
  const Vector3 offset = line.point(nearest) - frame.origin;
  const double major = torus.major * torus.major;
  const double constant = squared_length(offset) + major - torus.radius * torus.radius;
  const double reach = 2 * (std::abs(torus.major) + torus.radius);
  std::vector<double> turns = polynomial_zeros<4>({2 * major * dot(offset, frame.z) * dot(line.a, frame.z),
                                                   constant - 2 * major * squared_length(cross(line.a, frame.z)), 0, 1},
                                                  -reach, reach);
  for (double& t : turns) t += nearest;
  return turns;
}

/// The extremes of the polynomial around an ellipse, where it has harmonics up to the second. Six samples give them.
template <typename Kind>
std::vector<double> harmonic_turns(const Curve& curve, const Frame& frame, const Kind& kind) {
  Vector2 first, second;
  for (int sample = 0; sample < 6; ++sample) {
    const Vector2 way = direction_at(60 * sample);
    const double value = implicit(frame, kind, curve.origin + (way.x * curve.a + way.y * curve.b));
    first = first + value * way;
    second = second + value * Vector2{way.x * way.x - way.y * way.y, 2 * way.x * way.y};
  }
  if (length(second) <= rounding::placement * length(first)) {
    const double angle = std::atan2(first.y, first.x);
    return {angle, angle + pi};
  }
  // Each half of the turn is a quartic in the tangent of the half angle. The halves part at an angle no design has.
  constexpr double shift = 0.0271828;
  const double low = std::tan((shift - pi / 2) / 2);
  const double high = std::tan((shift + pi / 2) / 2);
  std::vector<double> turns;
  for (const double sign : {1.0, -1.0}) {
    const double a = sign * first.y, b = -sign * first.x, c = 2 * second.y, d = -2 * second.x;
    for (const double t : polynomial_zeros<5>({a + c, 2 * b + 4 * d, -6 * c, 2 * b - 4 * d, c - a}, low, high)) {
      turns.push_back(2 * std::atan(t) + (sign > 0 ? 0 : pi));
    }
  }
  return turns;
}

/// The root of a polynomial that is quadratic along a line, from its values at the ends and in the middle.
template <typename Kind>
double quadratic_root(const Curve& line, const Frame& frame, const Kind& kind, Interval range) {
  const double middle = (range.from + range.to) / 2, half = (range.to - range.from) / 2;
  const double c = implicit(frame, kind, line.point(middle));
  const double low = implicit(frame, kind, line.point(range.from)), high = implicit(frame, kind, line.point(range.to));
  const double a = (high + low) / 2 - c, b = (high - low) / 2;
  const double q = -(b + std::copysign(std::sqrt(std::max(0.0, b * b - 4 * a * c)), b)) / 2;
  return middle + half * (c / q);
}

}  // namespace

Turns turns_in_closed_form(const Span& span, const Surface& surface) {
  const Curve& curve = span.curve;
  const bool is_line = curve.kind == CurveKind::line, is_circle = curve.kind == CurveKind::circle;
  return surface.visit(Overloaded{
      [](const surfaces::FreeForm&) -> Turns { return std::nullopt; },
      [&](const surfaces::Plane&) -> Turns { return extremes_along(span, surface.z); },
      [&](const TurnedLine& ruled) -> Turns {
        if (is_line) return inside(span, line_turns(curve, surface, ruled));
        return curve.is_periodic() ? Turns(inside(span, harmonic_turns(curve, surface, ruled))) : std::nullopt;
      },
      [&](const surfaces::Sphere& sphere) -> Turns {
        if (is_line) return inside(span, {dot(surface.origin - curve.origin, curve.a)});
        if (is_circle) return extremes_along(span, surface.origin - curve.origin);
        return curve.is_periodic() ? Turns(inside(span, harmonic_turns(curve, surface, sphere))) : std::nullopt;
      },
      [&](const surfaces::Torus& torus) -> Turns {
        if (is_line) return inside(span, line_turns(curve, surface, torus));
        return is_circle ? Turns(inside(span, harmonic_turns(curve, surface, torus))) : std::nullopt;
      }});
}

std::optional<double> root_in_closed_form(const Curve& curve, const Surface& surface, Interval range) {
  using Root = std::optional<double>;
  if (curve.kind != CurveKind::line) return std::nullopt;
  return surface.visit(
      Overloaded{[](const surfaces::FreeForm&) -> Root { return std::nullopt; },
                 [](const surfaces::Plane&) -> Root { return std::nullopt; },
                 [&](const TurnedLine& ruled) -> Root { return quadratic_root(curve, surface, ruled, range); },
                 [&](const surfaces::Sphere& sphere) -> Root { return quadratic_root(curve, surface, sphere, range); },
                 [](const surfaces::Torus&) -> Root { return std::nullopt; }});
}

}  // namespace tenon::sections
