#pragma once

#include "kernel/csg/csg.hpp"
#include "kernel/mesh/polyhedron.hpp"
#include "kernel/shapes/faceting.hpp"
#include "kernel/support/errors.hpp"

namespace tenon {

/// The boundary of a CSG expression, with facets for curved surfaces. The same on any number of threads.
/// No Boolean is refused, but an unbounded result is a `GeometryError`.
Polyhedron evaluate_polyhedral(const Csg& csg, const Faceting& faceting = {}, Cancellation cancellation = {});

}  // namespace tenon
