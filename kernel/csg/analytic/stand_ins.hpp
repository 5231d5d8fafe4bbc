#pragma once

#include "kernel/csg/expression/csg.hpp"
#include "kernel/geometry/outlines/faceting.hpp"

namespace tenon::analytic {

/// A primitive without free forms in place of one that has them: facets, or cones if it is a revolution whose circles
/// stay circles. The faces of an extrusion or a revolution that are plain stay true.
Primitive stand_in(Primitive primitive, const Faceting& faceting, double resolution);

/// The expression with a stand-in for each primitive that has free forms.
Csg with_stand_ins(Csg csg, const Faceting& faceting);

/// The expression with round primitives that no longer fix their numbers of facets.
Csg with_free_facets(Csg csg);

}  // namespace tenon::analytic
