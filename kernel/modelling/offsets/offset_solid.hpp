#pragma once

#include <cstdint>
#include <optional>
#include <span>

#include "kernel/boundary/brep/brep.hpp"
#include "kernel/modelling/context.hpp"

// An offset has closed forms unless a face is a free form, an edge that is no line or circle has to be rounded, or a
// face's slab cannot be bounded. Then it is fitted for a B-rep: see `fitted_offset.hpp`. For a mesh, or where that fails,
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
Csg offset_solid(const Csg& solid, const Csg& exact, double distance, const ConstructionContext& context, Fitting fitting);

/// The part of a solid that is within `thickness` of one of its faces, but for the `open` ones.
/// `brep` is the solid's boundary.
Csg hollowed(const Csg& solid, const Csg& exact, const Brep& brep, std::span<const FaceId> open, double thickness,
             const ConstructionContext& context, Fitting fitting);

/// The same for the B-rep of a solid that may have free forms. Nothing if facets have to stand in.
std::optional<Csg> fitted_hollow(const Csg& exact, const Brep& brep, std::span<const FaceId> open, double thickness,
                                 const ConstructionContext& context);

}  // namespace tenon::editing
