#pragma once

#include <span>

#include "io/profile/drawing/stretch.hpp"

namespace tenon {

/// Ends this near each other are meant to meet: a micrometre, or less in a tiny drawing.
double gap_for(std::span<const Stretch> stretches);

/// Adds the contour of a loop, without the steps that a `gap` at each end could cause, and with each arc in one piece.
/// A loop that encloses nothing is left out.
void add_contour(std::span<const Stretch> loop, double gap, std::vector<Contour>& contours);

/// Each subpath as a contour, closed by a line if it is open.
std::vector<Contour> closed_contours(std::span<const Subpath> subpaths);

}  // namespace tenon
