#pragma once

#include <vector>

#include "kernel/base/support/box_tree.hpp"
#include "kernel/boundary/mesh/mesh.hpp"

// Clipping a mesh against itself is slow, and most meshes do not need it. Two polygons whose boxes meet are apart if
// they share a point round which the mesh goes just once, seen along its normal there. Any other pair needs a
// separating axis: a normal, a normal of a side, or the cross product of two sides.

namespace tenon::polyhedral {

/// For each convex polygon of a mesh, the lowest one of its *clearing*: the connected polygons that plainly pass
/// through no other, and lie on none. It is `no_index` for a polygon in doubt, which costs only time, and for all if
/// many are. `tree` is over the polygons' `boxes`.
std::vector<Index> clearings_of(const PolygonMesh& mesh, const BoxTree& tree, std::span<const Box> boxes);

}  // namespace tenon::polyhedral
