#pragma once

#include <optional>

#include "kernel/geometry/curves/curve.hpp"

namespace tenon {

/// The circle that starts at the first point and passes the others in turn. Nothing if they are in line.
std::optional<Curve> circle_through(Point3 first, Point3 second, Point3 third);

/// The line or the arc that a forward spline follows within `tolerance`, or else the spline.
Span plain_span(Span spline, double tolerance);

}  // namespace tenon
