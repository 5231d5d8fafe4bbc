#pragma once

#include <span>

#include "kernel/geometry/surfaces/surface.hpp"

namespace tenon::sections {

using Surfaces = std::span<const Surface* const>;

/// How far a point is from the furthest of some surfaces.
double misfit_at(Point3 point, Surfaces surfaces);

/// Some steps of Newton's method for the nearest point of all the surfaces. One that meets those before it at less than
/// `least_sine` is passed over, since it could be reached only far away.
Point3 settled_on(Point3 point, Surfaces surfaces, double least_sine, int steps);

}  // namespace tenon::sections
