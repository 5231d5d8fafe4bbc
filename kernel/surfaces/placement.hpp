#pragma once

#include <optional>

#include "kernel/numbers/transform.hpp"
#include "kernel/surfaces/surface.hpp"

namespace tenon {

/// The image of a plane. Its front stays its front, also under a mirror.
Plane transformed(const Transform& map, const Plane& plane);

/// The image of a surface, if it is one of the same kind within the relative `tolerance`.
/// Cylinders and cones may be stretched along their axes.
std::optional<Surface> transformed(const Transform& map, const Surface& surface, double tolerance);

}  // namespace tenon
