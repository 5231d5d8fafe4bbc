#pragma once

#include "io/step/reading/entity.hpp"
#include "kernel/base/tolerances/imports.hpp"
#include "kernel/geometry/surfaces/frame.hpp"

namespace tenon::step {

/// What the numbers of a representation mean, and its points and placements in millimetres.
struct Units {
  double millimetres = 1, radians = 1;
  double tolerance = tolerances::coarsest_import;  ///< In millimetres.
  bool is_stated = false;                          ///< The unit of length is not a guess.

  double length(const Entity& owner, const Attribute& attribute) const;
  Point3 point(const Entity& entity) const;
  /// Of an `AXIS1_PLACEMENT` or an `AXIS2_PLACEMENT_3D`.
  Frame frame(const Entity& entity) const;
  /// Of either of those, or of a `CARTESIAN_TRANSFORMATION_OPERATOR_3D`, which may also scale and mirror.
  Transform placement(const Entity& entity) const;
};

/// Of a `REPRESENTATION_CONTEXT`.
Units units_of(const Entity& context);

/// The unit vector of a `DIRECTION` or a `VECTOR`.
Vector3 direction_of(const Entity& entity);

}  // namespace tenon::step
