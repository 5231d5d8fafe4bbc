#pragma once

#include "kernel/geometry/outlines/outline.hpp"

// A false corner is a point in the middle of a line, an arc or a curve. It changes no shape, so it must change nothing
// that is made from one.

namespace tenon {

/// Points that are within `tolerance` of their neighbours' line count as on it.
Contour without_false_corners(const Contour& contour, double tolerance);

/// Likewise, to a share of its largest coordinate. Where contours touch, their corners stay.
Outline without_false_corners(const Outline& outline, double resolution);

}  // namespace tenon
