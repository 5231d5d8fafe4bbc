#pragma once

#include <optional>

#include "kernel/base/support/ray.hpp"
#include "kernel/csg/expression/csg.hpp"

namespace tenon {

/// The true faces of one region that is wrapped at `radius` and lies between two `radii`. Its outer contour comes
/// first, and it goes less than once round. Nothing if its contours touch.
std::optional<Csg> wrapped_boundary(const Outline& region, double radius, Interval radii, double resolution);

}  // namespace tenon
