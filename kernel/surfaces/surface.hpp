#pragma once

#include <variant>

#include "kernel/numbers/vector.hpp"

// The surfaces that faces lie on. All are unbounded or closed, all directions are unit vectors, and the normal of a
// curved one points away from its axis, its centre or the middle of its tube.

namespace tenon {

/// The points p with normal · p = offset.
struct Plane {
  Vector3 normal;
  double offset = 0;

  /// The signed distance: positive on the side that the normal points to.
  constexpr double height(Point3 point) const { return dot(normal, as_vector(point)) - offset; }
  constexpr Plane flipped() const { return {-normal, -offset}; }
  constexpr bool operator==(const Plane&) const = default;
};

struct Cylinder {
  Point3 origin;  ///< Any point of the axis.
  Vector3 axis;
  double radius = 0;
};

/// One nappe, which opens along `axis`.
struct Cone {
  Point3 apex;
  Vector3 axis;
  double slope = 0;  ///< The radius at unit distance along the axis; positive.
};

struct Sphere {
  Point3 centre;
  double radius = 0;
};

struct Torus {
  Point3 centre;
  Vector3 axis;
  double major = 0, minor = 0;
};

using Surface = std::variant<Plane, Cylinder, Cone, Sphere, Torus>;

}  // namespace tenon
