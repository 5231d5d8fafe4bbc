#pragma once

#include "kernel/csg/expression/csg.hpp"
#include "kernel/modelling/context.hpp"

// The draft is the prism, plus or minus a ramp beside each segment and a pyramid in each corner that opens. Those are
// the strips and wedges of an offset whose width grows with the height: see `offset_strips.hpp`.

namespace tenon {

/// The profile raised to `height` with its sides leaning inward by `degrees`, or outward if that is negative.
/// Lines give planes and arcs give cones. Other curves give ruled walls, or facets if any of them bends too tightly.
/// Corners stay sharp, and where sides meet early the solid ends in a ridge.
Csg drafted(const Csg& profile, double height, double degrees, const ConstructionContext& context);

}  // namespace tenon
