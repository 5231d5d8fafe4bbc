#pragma once

#include "kernel/csg/expression/csg.hpp"
#include "kernel/geometry/curves/path.hpp"
#include "kernel/modelling/context.hpp"

// Each line of the path gives an extrusion, each arc a revolution and any other curve a tube with a skin, so the sweep
// has true surfaces. At a corner both legs run on and are cut by the plane that halves it. That fails if the corners
// are too close for their mitres, or if the path is closed, has corners, and the profile comes back turned. The sweep
// is then one mesh, with a ring on each mitre of a path of chords.

namespace tenon {

/// Carries the profile's origin along the path, square to it and without spinning. Seen along the path's start, x is to
/// the right and y is up; for a vertical start they are the axes of those names. Corners are mitred.
/// A bend that is too tight for the profile, or a mitre at an arc that would open a thin wall, is a `GeometryError`.
Csg sweep(const Csg& profile, const Path& path, const ConstructionContext& context);

}  // namespace tenon
