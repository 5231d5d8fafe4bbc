#pragma once

#include "kernel/base/support/errors.hpp"
#include "kernel/boundary/brep/brep.hpp"
#include "kernel/modelling/conversions/description.hpp"

namespace tenon {

/// As `to_csg`, for a solid whose faces also lie on cylinders, cones, spheres and tori.
///
/// The result is evaluated on its true surfaces. Points all over each of the two boundaries must lie on the other, and
/// the volumes must agree. A point that does not shows a cell that was missed, and the search is made again with it.
/// Throws a `GeometryError` with the reason if no description passes.
Description curved_to_csg(const Brep& solid, Cancellation cancellation = {});

}  // namespace tenon
