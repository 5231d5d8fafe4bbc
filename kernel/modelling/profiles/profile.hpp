#pragma once

#include "kernel/csg/expression/csg.hpp"
#include "kernel/modelling/context.hpp"

namespace tenon {

/// The boundary of a profile, without false corners. Arcs stay arcs, and curves stay curves. When the purpose is a
/// mesh, curves are plain chords, and so are arcs with fixed facets.
Outline outline_of(const Csg& profile, const ConstructionContext& context);

/// The same, but a profile that is a single shape keeps every corner that it was given.
Outline outline_as_drawn(const Csg& profile, const ConstructionContext& context);

/// The image of a prism's outline under a map of its plane. It has true curves only if the purpose is a B-rep.
Outline placed_base(Outline base, const Transform& map, double resolution, const ConstructionContext& context);

/// The faces of a solid that lie at `height` and look up, likewise.
Outline top_of(const Csg& solid, double height, const ConstructionContext& context);

/// A profile of many pieces as one prism. Straight pieces meet exactly, and are resolved finely so that thin ones
/// count. Arcs meet only as well as the `resolution` of what they were made from.
Csg settled(Csg pieces, double resolution, const ConstructionContext& context);

/// The profile without its holes.
Csg fill_holes(const Csg& profile, const ConstructionContext& context);

}  // namespace tenon
