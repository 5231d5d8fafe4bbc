#pragma once

#include <optional>

#include "kernel/geometry/outlines/outline.hpp"
#include "kernel/modelling/profiles/offset.hpp"

// Each side is moved sideways, corners that open get their joins, and corners that close are linked through the corner
// itself. The offset is what these contours wind around counter-clockwise (Chen and McMains, Polygon Offsetting by
// Computing Winding Numbers, 2005), and filling trims the curves where they cross. That rule leaves false contours
// where a whole contour of the profile is within reach. They are told by being too near to the profile.

namespace tenon {

/// The offset of an outline with true curves, which has true curves again. Nothing if some side of it is not found.
std::optional<Outline> curved_offset(const Outline& outline, const OffsetOptions& options, double resolution,
                                     const ConstructionContext& context);

}  // namespace tenon
