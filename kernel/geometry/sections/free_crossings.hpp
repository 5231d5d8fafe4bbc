#pragma once

#include "kernel/geometry/sections/crossings.hpp"
#include "kernel/geometry/surfaces/tiling.hpp"

// Curves against a free form. It has no equation and it may end, so the height over it is smooth only near it. A curve
// is halved until each part is clear of the surface, or passes less than a tile. Parts that follow each other give a
// *pass*, along which the height is smooth, and crossings are found as on any other surface.

namespace tenon::sections {

/// A span is `contained` if it lies on the surface wherever it passes that, though it may go on past its end.
Crossings free_crossings(const Span& span, const Tiling& surface, double tolerance);

/// How far a point of the surface is from an isoline, if it is near, with the sign of the side that it is on. Where the
/// coordinate closes, this is also zero half a period away.
double height_over_isoline(const Tiling& surface, Iso iso, double constant, Point3 point);

/// Where that height is zero along a span that lies on the surface.
Crossings isoline_crossings(const Span& span, const Tiling& surface, Iso iso, double constant, double tolerance);

}  // namespace tenon::sections
