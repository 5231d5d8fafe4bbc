#pragma once

#include "kernel/shapes/facets.hpp"

namespace tenon {

/// Cuts a mesh's polygons into convex, flat ones, and gathers neighbours that lie in one plane within `resolution`.
Facets mesh_facets(const shapes::Mesh& shape, double resolution);

}  // namespace tenon
