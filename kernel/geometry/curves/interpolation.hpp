#pragma once

#include <optional>
#include <span>

#include "kernel/geometry/curves/curve.hpp"

namespace tenon {

/// The cubic spline through two or more points, with one piece between neighbours, which must differ. Its knots are
/// spaced by the lengths of the chords, and its second derivative is continuous.
///
/// An end without a direction is "not a knot": its last two pieces are one cubic. Without any direction, a spline whose
/// last point is its first closes smoothly.
Span spline_through(std::span<const Point3> points, std::optional<Vector3> start = std::nullopt,
                    std::optional<Vector3> end = std::nullopt);

/// A place where such a spline comes to rest and goes back the way that it came.
std::optional<Point3> turning_back(const Span& spline);

}  // namespace tenon
