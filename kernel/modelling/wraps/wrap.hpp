#pragma once

#include "kernel/csg/expression/csg.hpp"
#include "kernel/modelling/context.hpp"

// A point (x, y) of the profile becomes the radial line at the angle x / radius and the height y. So each side sweeps
// a right conoid, and the solid lies between two cylinders.

namespace tenon {

struct Wrapping {
  double radius = 0;
  double depth = 0;  ///< Outward if positive. Not zero, and not as far as the axis.

  bool operator==(const Wrapping&) const = default;
};

/// The profile wrapped round the z axis, starting on +x. Where it goes round more than once, the overlap counts once.
Csg wrapped_round(const Csg& profile, const Wrapping& wrapping, const ConstructionContext& context);

}  // namespace tenon
