#pragma once

#include <array>
#include <optional>
#include <span>

#include "kernel/geometry/curves/curve.hpp"

// Cubics, between the control points that files and fonts use and the pieces of a spline.

namespace tenon {

using CubicControls = std::array<Point3, 4>;

/// The Bézier curve with three or four control points.
SplinePiece bezier_piece(std::span<const Point3> controls);

/// The control points of a span that lies in one piece of a spline, if that is a cubic within `tolerance`.
std::optional<CubicControls> cubic_controls(const Span& span, double tolerance);

}  // namespace tenon
