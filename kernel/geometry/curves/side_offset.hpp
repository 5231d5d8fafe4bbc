#pragma once

#include <vector>

#include "kernel/geometry/curves/path.hpp"

// Moving an ellipse or a spline sideways in the plane z = 0.

namespace tenon {

/// The unit direction of travel at a share of a span. It is also known at an end where the span comes to rest.
Vector3 heading_at(const Span& span, double share);

/// The points at the distance `left` to its left, as splines. Where the curve bends more tightly than that, they run
/// backward, and such a stretch is a leg of its own that is marked as approximate. The legs reach the point `end`,
/// which may lie a little ahead of the true one or behind it.
std::vector<Leg> offset_legs(const Span& curve, double left, Point3 end);

}  // namespace tenon
