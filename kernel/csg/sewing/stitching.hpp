#pragma once

#include "kernel/base/support/errors.hpp"
#include "kernel/csg/sewing/face_set.hpp"

namespace tenon::sewing {

/// Makes a whole circle or ellipse of an edge that is a loop by itself, though its ends are only within `tolerance`.
void close_rings(FaceSet& set, double tolerance);

/// Leaves out the edges that are no longer than `tolerance`, as at a pole, and makes their ends one.
void drop_point_edges(FaceSet& set, double tolerance);

/// Makes one edge of any two that have a face on one side only and run along each other. An edge is cut where another
/// ends on it. The nearest go first, from `tolerance` up to `widest_gap`.
void stitch_free_edges(FaceSet& set, double tolerance, double widest_gap, Cancellation cancellation);

/// Orders each loop so that a coedge starts where the one before it ends. Throws a `SewingFailure`.
void chain_loops(FaceSet& set);

}  // namespace tenon::sewing
