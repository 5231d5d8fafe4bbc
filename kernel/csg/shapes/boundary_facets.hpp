#pragma once

#include "kernel/csg/shapes/facets.hpp"

namespace tenon {

/// The triangles of a B-rep. Those of a flat face have its very plane, and the others know their true surface, unless
/// that is a free form.
Facets boundary_facets(const shapes::Boundary& boundary, const Faceting& faceting, double resolution);

}  // namespace tenon
