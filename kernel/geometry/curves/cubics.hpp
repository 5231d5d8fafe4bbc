#pragma once

#include <array>
#include <span>
#include <vector>

#include "kernel/geometry/curves/curve.hpp"

// Cubics, between the control points that files and fonts use and the pieces of a spline.

namespace tenon {

using CubicControls = std::array<Point3, 4>;

/// The Bézier curve with three or four control points.
SplinePiece bezier_piece(std::span<const Point3> controls);

/// Bézier curves end to end, from the start of a spline to its end. Pieces that are cubics stay the same curves, and
/// others are followed as closely as a drawing needs.
std::vector<CubicControls> cubics_along(const Span& spline);

}  // namespace tenon
