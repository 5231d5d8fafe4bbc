#pragma once

#include "kernel/geometry/surfaces/surface_kind.hpp"

// What surfaces of revolution share. A *profile* in the half-plane of x and z turns about z, with u as the angle from
// x. The normal points away from the axis, or from the middle of the tube. A kind derives from one of these two, which
// also offers it to algorithms that have a closed form for it: see `Surface::ability`.

namespace tenon {

/// The profile is a line, and v is the height.
struct TurnedLine {
  double radius = 0;  ///< At the height zero.
  double slope = 0;   ///< How fast the radius grows with the height; not negative.

  /// The distance from the axis and the height at v, and their derivatives.
  Point2 profile(double v) const { return {radius + slope * v, v}; }
  Vector2 profile_velocity(double /*v*/) const { return {slope, 1}; }
  /// The length of a meridian for each unit of v.
  double speed() const { return std::sqrt(1 + slope * slope); }

  double nominal_radius() const { return radius; }
  Point3 point(const Frame& frame, Uv at) const;
  Jet jet(const Frame& frame, Uv at) const;
  Uv coordinates(const Frame& frame, Point3 point) const;
  static Vector3 u_gradient(const Frame& frame, Point3 point);
  Vector3 normal(const Frame& frame, Point3 point) const;
  double curvature(const Frame& frame, Point3 point, Vector3 direction) const;
  double bend_radius(const Frame& frame, Point3 point) const;
  double sag_radius(const Frame& frame, const Box& box) const;
  Box bounds(const Frame& frame, const Window& window) const;
  static std::vector<Point3> support_points(const Frame& /*frame*/, Vector3 /*direction*/) { return {}; }
  Isoline isoline(const Frame& frame, Iso iso, double constant) const;
  static Vector3 across_isoline(const Frame& frame, Iso iso, double constant);
  static bool is_on_isoline(const Frame& frame, Iso iso, double constant, Point3 point, double tolerance);
};

/// The profile is a circle, as far as it lies in the half-plane, and v is the angle on it from the outward direction.
struct TurnedCircle {
  double major = 0;  ///< From the axis to the circle's centre. It may be less than `radius`, and negative.
  double radius = 0;

  Point2 profile(double v) const { return {major + radius * std::cos(v), radius * std::sin(v)}; }
  Vector2 profile_velocity(double v) const { return {-radius * std::sin(v), radius * std::cos(v)}; }

  double nominal_radius() const { return radius; }
  Point3 point(const Frame& frame, Uv at) const;
  Jet jet(const Frame& frame, Uv at) const;
  Uv coordinates(const Frame& frame, Point3 point) const;
  static Vector3 u_gradient(const Frame& frame, Point3 point);
  Vector3 normal(const Frame& frame, Point3 point) const;
  double curvature(const Frame& frame, Point3 point, Vector3 direction) const;
  double bend_radius(const Frame& /*frame*/, Point3 /*point*/) const { return radius; }
  double sag_radius(const Frame& /*frame*/, const Box& /*box*/) const { return 2 * radius + std::abs(major); }
  Box bounds(const Frame& frame, const Window& window) const;
  std::vector<Point3> support_points(const Frame& frame, Vector3 direction) const;
  Isoline isoline(const Frame& frame, Iso iso, double constant) const;
  static Vector3 across_isoline(const Frame& frame, Iso iso, double constant);
  bool is_on_isoline(const Frame& frame, Iso iso, double constant, Point3 point, double tolerance) const;
};

}  // namespace tenon
