#pragma once

#include <optional>

#include "kernel/curves/curve.hpp"

namespace tenon::analytic {

/// The part within `region` of the line in which two planes meet.
std::optional<Span> line_between(const Chart& first, const Chart& second, const Box& region);

/// The cut through a cylinder or a cone by a plane that is not parallel to the one or through the apex of the other.
std::optional<Span> conic_section(const Chart& ruled, const Chart& plane, const Box& region, double tolerance);

/// Planes that hold all the points common to two cylinders or cones, if there are such: two where both envelop one
/// sphere, and one for parallel cones of one angle.
std::vector<Chart> common_planes(const Chart& first, const Chart& second, const Box& region, double tolerance);

}  // namespace tenon::analytic
