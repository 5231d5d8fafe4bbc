#pragma once

#include <optional>

#include "kernel/boundary/brep/brep.hpp"
#include "kernel/modelling/context.hpp"
#include "kernel/modelling/offsets/layer.hpp"

// The layer of `offset_solid.hpp` where closed forms do not reach: on free-form faces, and along edges that are no
// lines or circles. Its slabs and pipes are B-rep leaves with fitted walls.

namespace tenon::editing {

/// The true boundary of the solid plus or minus its layer. `brep` is the solid's boundary.
/// Nothing if the layer would fold, would take too long, or has no boundary that can be found and confirmed.
std::optional<Brep> fitted_offset(const Csg& solid, const Brep& brep, const Openings& open, double depth,
                                  const ConstructionContext& context);

}  // namespace tenon::editing
