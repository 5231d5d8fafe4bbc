#pragma once

#include <optional>

#include "kernel/csg/expression/csg.hpp"
#include "kernel/modelling/context.hpp"
#include "kernel/modelling/hulls/hull_features.hpp"

// Each case is reduced to a hull with fewer dimensions. About one axis it is the revolution of the planar hull of the
// meridians. Between two planes it is the extrusion of the planar hull of the shadows, if both ends have that same
// hull, and otherwise a stack of bands from level to level. For equal balls it is the hull of their centres, offset by
// the radius.

namespace tenon {

/// The convex hull on true surfaces, in the cases that have a simple form: balls, cones and cylinders on one axis;
/// prisms, cylinders and cones that end in parallel planes; and equal balls.
std::optional<Csg> round_hull(const HullFeatures& features, double resolution, const ConstructionContext& context);

}  // namespace tenon
