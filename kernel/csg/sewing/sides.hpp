#pragma once

#include "kernel/csg/analytic/faces/grouping.hpp"

namespace tenon::sewing {

/// Whether a face lies to the right of its loops, seen from the side that it takes for the outside. On a closed surface
/// there is a face on either side of them, and this is true only if it is the one that would lie all round them.
bool is_inside_out(const analytic::CoedgeGraph& graph, const analytic::PendingFace& face);

}  // namespace tenon::sewing
