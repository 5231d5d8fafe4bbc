#pragma once

#include <span>
#include <vector>

#include "kernel/numbers/vector2.hpp"
#include "kernel/planar/triangle.hpp"

namespace tenon {

/// A corner of a loop. Its edge runs to the corner `next`, which is at another point.
struct LoopCorner {
  Point2 at;
  Index point = 0;  ///< What the triangles call it. Corners with one name are one point, where loops touch.
  Index next = 0;
};

/// Appends the triangles of the region left of the corners' edges, in one sweep from left to right.
/// Geometry only chooses between steps that all keep the outline, so rounding cannot open a gap.
void sweep_triangles(std::span<const LoopCorner> corners, std::vector<Triangle>& triangles);

}  // namespace tenon
