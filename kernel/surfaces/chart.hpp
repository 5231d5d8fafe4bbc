#pragma once

#include <cstdint>
#include <string_view>

#include "kernel/numbers/angle.hpp"
#include "kernel/numbers/transform.hpp"
#include "kernel/surfaces/surface.hpp"

namespace tenon {

constexpr double full_turn = 2 * pi;

/// The angle in [from, from + 2π) that points the same way as `angle`.
inline double wrapped(double angle, double from) { return angle - full_turn * std::floor((angle - from) / full_turn); }

enum class SurfaceKind : std::uint8_t { plane, cylinder, cone, sphere, torus };

std::string_view name_of(SurfaceKind kind);

/// Coordinates on a surface.
struct Uv {
  double u = 0, v = 0;
};

/// A surface with coordinates. On a plane they run along x and y. The other kinds turn about z: u is the angle from x
/// in radians, and v runs along the meridian, as a height on a cylinder or cone and as an angle on a sphere or torus.
/// The normal is that of `Surface`, and u, v and the normal are right-handed.
struct Chart {
  SurfaceKind kind = SurfaceKind::plane;
  Point3 origin;                               ///< The apex of a cone.
  Vector3 x{1, 0, 0}, y{0, 1, 0}, z{0, 0, 1};  ///< Orthonormal and right-handed.
  double radius = 0;                           ///< Of a cylinder, a sphere or the tube of a torus.
  double major = 0;                            ///< Of a torus. If it is below `radius`, the torus has poles.
  double slope = 0;                            ///< Of a cone.

  bool is_flat() const { return kind == SurfaceKind::plane; }
  bool is_ruled() const { return kind == SurfaceKind::cylinder || kind == SurfaceKind::cone; }
  bool is_ring() const { return kind == SurfaceKind::torus && major > radius; }

  /// The v of the lower and the upper pole, where the surface meets its axis; infinite where there is none.
  double south() const;
  double north() const;

  Vector3 radial(double u) const { return std::cos(u) * x + std::sin(u) * y; }

  /// The meridian: the distance from the axis and the height at v, and their derivatives.
  Point2 profile(double v) const;
  Vector2 profile_velocity(double v) const;

  Point3 point(Uv at) const;

  /// Of the nearest point of the surface. Angles lie in [-π, π].
  Uv coordinates(Point3 point) const;

  /// The signed distance: positive on the side that the normal points to. Behind a cone's apex it is too small.
  double height(Point3 point) const;

  /// At the nearest point of the surface.
  Vector3 normal(Point3 point) const;

  /// How fast the surface bends away from its normal along the unit tangent `direction`.
  double curvature(Point3 point, Vector3 direction) const;
};

Chart chart_of(const Surface& surface);

/// The same surface about another axis (a sphere), or with u = 0 towards `start`, which must not be along `axis`.
Chart reframed(Chart chart, Vector3 axis, Vector3 start);

/// `map` must keep angles. Under a mirror the normal is the image of the normal, and u runs the other way.
Chart transformed(const Transform& map, const Chart& chart);

}  // namespace tenon
