#pragma once

#include <span>
#include <vector>

#include "kernel/geometry/outlines/outline.hpp"
#include "kernel/modelling/skins/wall_strips.hpp"

// One surface through many sections needs one measure of the way round that serves them all. If those with corners
// have equally many, corner is joined to corner. Otherwise each is measured by its length. In both cases a section is
// turned so that it is joined to its neighbour by the shortest lines, by the sum of their squares.

namespace tenon {

/// For counter-clockwise contours, in the order of the loft.
std::vector<Round> matched_rounds(std::span<const Contour> contours);

}  // namespace tenon
