#pragma once

#include <cstdint>
#include <span>

#include "kernel/shapes/faceting.hpp"
#include "kernel/shapes/outline.hpp"

namespace tenon {

enum class FillRule : std::uint8_t { even_odd, nonzero };

/// The region that closed contours enclose. They may run either way, touch and cross.
/// A contour that others cross or overlap has its arcs replaced by chords; the rest keep theirs.
Outline filled(std::span<const Contour> contours, FillRule rule, const Faceting& faceting = {});

}  // namespace tenon
