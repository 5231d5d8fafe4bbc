#pragma once

#include <span>
#include <vector>

#include "kernel/mesh/mesh.hpp"
#include "kernel/numbers/vector2.hpp"

namespace tenon {

/// Appends counter-clockwise triangles that fill the region to the left of `loops`, which index `points`.
/// There may be any number of outer loops and holes, and they may touch at shared points. Takes O(n log n) time.
/// Even for loops that cross, the triangles' outline is exactly the loops, so a closed surface stays closed.
void triangulate(std::span<const Point2> points, const Rows<Index>& loops, std::vector<Triangle>& triangles);

}  // namespace tenon
