#pragma once

#include <vector>

#include "kernel/base/numbers/vector2.hpp"
#include "kernel/geometry/planar/triangle.hpp"

namespace tenon {

/// A side may span this many unit squares in each direction, so that a grid which fits but for rounding is left alone.
constexpr double longest_side_in_grid = 1.2;

/// Makes counter-clockwise triangles a constrained Delaunay triangulation, by Lawson's flips.
void flip_to_delaunay(std::vector<Point2> points, std::vector<Triangle>& triangles);

/// Does the same, and splits their inner sides until none is too long. New points get whole coordinates where they can.
/// The outline stays as it is. Beside a side of the outline that is too long itself, inner sides may stay long. False
/// if it would add points without end, as it may in an outline that crosses itself.
bool refine_to_unit_grid(std::vector<Point2>& points, std::vector<Triangle>& triangles);

}  // namespace tenon
