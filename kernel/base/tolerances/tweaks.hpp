#pragma once

#include "kernel/base/tolerances/policy.hpp"

// The small numbers of moving and tilting faces. See `policy.hpp`.

namespace tenon::tolerances {

/// Faces that meet at a smaller sine are taken to be tangent. Their section would be known a thousand times less well
/// than they are, and other programs write tangent faces with kinks of nearly this.
constexpr double tweak_tangency = 1e-3;

/// An edge that leaves a vertex along a face stays within the tolerance of its surface for about this share of the
/// solid's size: the square root of the resolution, with room to spare.
constexpr double clear_of_vertex = 1e-4;

}  // namespace tenon::tolerances
