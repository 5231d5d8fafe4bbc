#pragma once

#include "kernel/csg/analytic/model/primitive_boundary.hpp"
#include "kernel/csg/shapes/skin.hpp"

// The boundaries of primitives that have free forms, under any affine placement.

namespace tenon::analytic {

struct Exactness {
  double distortion = 0;  ///< A placement that keeps angles within this share keeps circles.
  double tolerance = 0;   ///< Lengths below this count as zero.
};

PrimitiveBoundary free_extruded_boundary(const Outline& outline, double height, const Transform& placement,
                                         Exactness exactness);

PrimitiveBoundary free_revolved_boundary(const Outline& outline, double degrees, const Transform& placement,
                                         Exactness exactness);

PrimitiveBoundary skin_boundary(const Skin& skin, const Transform& placement, Exactness exactness);

}  // namespace tenon::analytic
