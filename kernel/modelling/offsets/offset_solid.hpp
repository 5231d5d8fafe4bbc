#pragma once

#include <cstdint>
#include <memory>

#include "kernel/boundary/brep/brep.hpp"
#include "kernel/modelling/context.hpp"
#include "kernel/modelling/edit_tools/oriented_surface.hpp"
#include "kernel/modelling/offsets/layer.hpp"

// An offset has closed forms unless a face is a free form, an edge that is no line or circle has to be rounded, or a
// face's slab cannot be bounded. Then it is fitted: see `fitted_offset.hpp`. For a small mesh, or where that fails,
// the solid's facets are offset instead. `solid` is its expression for the context's purpose, and `exact` the one for a
// B-rep.
//
// The offset is the solid plus or minus all points within the distance of its boundary. That layer is a union of simple
// solids, one for each face, edge and vertex (Rossignac and Requicha, Offsetting Operations in Solid Modelling, 1986):
// see `slab.hpp` and `layer_joints.hpp`. The evaluators then find what is left of each.

namespace tenon::editing {

/// Whether an offset may make free forms. A later edit that would reach them needs facets in their place.
enum class Fitting : std::uint8_t { allowed, forbidden };

/// All that is within `distance` of the solid or, for a negative one, all that is so far inside it. It must not be
/// zero.
Csg offset_solid(const Csg& solid, const Csg& exact, double distance, const ConstructionContext& context,
                 Fitting fitting = Fitting::allowed);

struct Hollowing {
  std::shared_ptr<const Csg> exact;
  std::shared_ptr<const Brep> brep;  ///< Its boundary.
  Openings open;
  double thickness = 0;                 ///< Negative for a wall that grows outward.
  std::shared_ptr<const Csg> stand_in;  ///< Only if it has free faces. Then `solid` is the stand-in too.
  std::vector<OrientedSurface> ends;    ///< The planes at which such a wall is cut off: see `outer_wall.hpp`.
};

/// What is inside a solid, or else outside, and within the thickness of one of its faces, but for the open ones.
Csg hollowed(const Csg& solid, const Hollowing& plan, const ConstructionContext& context,
             Fitting fitting = Fitting::allowed);

}  // namespace tenon::editing
