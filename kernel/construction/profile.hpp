#pragma once

#include "kernel/construction/context.hpp"
#include "kernel/csg/csg.hpp"

namespace tenon {

/// The boundary of a profile. Arcs stay arcs, except for those with fixed facets when the purpose is a mesh.
Outline outline_of(const Csg& profile, const ConstructionContext& context);

/// The faces of a solid that lie at `height` and look up, likewise.
Outline top_of(const Csg& solid, double height, const ConstructionContext& context);

/// The same profile as one prism, unless that would lose arcs. The many thin pieces of a construction are then
/// resolved at their own, fine resolution, and once.
Csg settled(const Csg& profile, const ConstructionContext& context);

/// The profile without its holes.
Csg fill_holes(const Csg& profile, const ConstructionContext& context);

}  // namespace tenon
