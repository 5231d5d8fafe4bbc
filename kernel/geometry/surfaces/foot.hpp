#pragma once

#include "kernel/geometry/surfaces/parametrisation.hpp"

namespace tenon {

/// Where a free-form surface is nearest to a point.
struct Foot {
  Uv at;
  SecondJet jet;
  Vector3 normal;
  Vector3 offset;  ///< From there to the point.

  double gap() const { return length(offset); }
  /// Over the tangent plane, so it goes on smoothly where the point passes the end of the surface.
  double height() const { return dot(offset, normal); }
  /// How far the point lies beside the normal, as it does past the end of the surface or behind an apex.
  double overhang() const { return length(cross(offset, normal)); }

  /// How fast the coordinates change for a velocity along the surface. Zero at a pole.
  Uv rates(Vector3 velocity) const;
  /// The unit direction along the surface and square to an isoline in which its constant grows, and how far apart two
  /// such lines are for each unit of that.
  Vector3 across(Iso iso) const;
  double spacing(Iso iso) const;

  /// How fast the surface bends away from its normal along a unit tangent, and the most for any tangent.
  double curvature(Vector3 direction) const;
  double sharpest_curvature() const;
};

/// The foot of the surface's own point at these coordinates.
Foot foot_at(const Parametrisation& surface, Uv at);

/// Newton's method from `start`, which must be near enough that the surface turns little on the way. It keeps within
/// `limits`, but for a coordinate that closes, which goes on continuously. `stride` is the longest step in each.
Foot foot_from(const Parametrisation& surface, Point3 point, Uv start, const Window& limits, Uv stride);

}  // namespace tenon
