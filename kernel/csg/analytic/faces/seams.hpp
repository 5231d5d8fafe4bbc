#pragma once

#include "kernel/csg/analytic/faces/grouping.hpp"

namespace tenon::analytic {

/// Fills the graph's `poles` from the faces that its coedges know.
void mark_poles(CoedgeGraph& graph, std::span<const PendingFace> faces, double tolerance);

/// Cuts a curved face open where it closes on itself or covers a pole, so that it becomes a disc with holes in its
/// surface. Seams start at existing vertices where they can, and the surface is turned so that u = 0 along them.
///
/// One sample scanline tells whether a seam is needed: a loop that it crosses more often in than out winds around the
/// axis, and a scanline that starts or ends inside the face shows a covered pole. Of the scanlines through the face's
/// vertices, and then of some others, the one is taken that joins all such loops and poles with the fewest edges. A
/// torus is treated so twice, along a meridian and along a parallel.
void add_seams(CoedgeGraph& graph, PendingFace& face, Index face_index, double tolerance);

}  // namespace tenon::analytic
