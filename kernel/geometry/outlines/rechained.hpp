#pragma once

#include <vector>

#include "kernel/geometry/outlines/arrangement.hpp"

// Chords cross a little beside the place where their curves do. So when edges of an arrangement have been chained into
// a contour, each stretch of an arc or a curve is trimmed to where it truly meets the next, and the corner moves there.
// A stretch whose end is not found stays chords.

namespace tenon {

/// An edge of an arrangement, on the way round a contour.
struct ChainedEdge {
  Point2 start;
  Index chord = 0;        ///< In the arrangement.
  bool backward = false;  ///< It runs against that chord.
};

/// No corner moves, so arcs are chords, and only the curves that were not cut are kept.
Contour chained_on_chords(std::vector<ChainedEdge> chain, const Arrangement& arrangement, double tolerance);

Contour chained_on_curves(std::vector<ChainedEdge> chain, const Arrangement& arrangement, double tolerance);

}  // namespace tenon
