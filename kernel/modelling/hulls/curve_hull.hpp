#pragma once

#include <span>
#include <vector>

#include "kernel/geometry/outlines/outline.hpp"

// Each curve is cut into short bends, and each of those reaches furthest with an inner point only in a narrow range of
// directions. A direction is turned once round. Whenever another bend or corner comes to reach further than the leader,
// the hull has a common tangent.

namespace tenon {

/// The convex hull of points and of curves of any kind in the plane z = 0, with its true curves and with chords that
/// are within `chord_tolerance` of them. It must have an area.
Contour curve_hull(std::span<const Point2> points, std::span<const Span> curves, double tolerance,
                   double chord_tolerance);

/// How far a convex contour with true curves reaches along each of `count` evenly spread directions, from +x on.
std::vector<double> reaches_round(const Contour& contour, int count);

}  // namespace tenon
