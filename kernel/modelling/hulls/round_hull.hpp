#pragma once

#include <optional>
#include <span>

#include "kernel/csg/expression/csg.hpp"
#include "kernel/modelling/context.hpp"

// Each case is reduced to a hull with fewer dimensions. About one axis it is the revolution of the planar hull of the
// meridians. Between two planes it is the extrusion of the planar hull of the shadows, if both ends have that same
// hull, and otherwise a stack of bands from level to level. For equal balls it is the hull of their centres, offset by
// the radius.

namespace tenon {

/// The convex hull of shifted copies of a solid, on true surfaces, in the cases that have them: balls, cones and
/// cylinders on one axis; prisms, cylinders and cones that end in parallel planes; and equal balls.
std::optional<Csg> round_hull(const Csg& solid, std::span<const Vector3> shifts, const ConstructionContext& context);

}  // namespace tenon
