#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "kernel/geometry/outlines/faceting.hpp"
#include "kernel/geometry/outlines/outline.hpp"

// The contours are cut wherever they meet (see `arrangement.hpp`). A ray from each edge gives the winding numbers on
// its two sides, and the edge stays if the fill rule fills just one of them. A contour whose edges all stay is kept as
// it was drawn. The other edges are chained anew: see `rechained.hpp`.

namespace tenon {

enum class FillRule : std::uint8_t { even_odd, nonzero, positive };

/// Where the corners go at which arcs and curves cross.
enum class Crossings : std::uint8_t {
  of_curves,  ///< Where they truly do, so that they stay arcs and curves, unless chords would then cross.
  of_chords,  ///< Where their chords do. The arcs of such contours, and the curves that are cut, become plain chords.
};

/// The region that closed contours enclose. They may run either way, touch and cross.
Outline filled(std::span<const Contour> contours, FillRule rule, const Faceting& faceting = {},
               Crossings crossings = Crossings::of_curves);

/// Points on the border of what the contours wind around twice or backward. None if they are a sound outline.
std::vector<Point2> crossed_places(const Outline& outline, const Faceting& faceting);

}  // namespace tenon
