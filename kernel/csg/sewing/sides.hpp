#pragma once

#include <span>
#include <vector>

#include "kernel/boundary/validity/nesting.hpp"
#include "kernel/csg/analytic/faces/grouping.hpp"

namespace tenon::sewing {

/// Makes the outside of a face the side from which it lies to the left of its loops. The loops of a shell agree with
/// each other, so they outweigh what one face says. On a closed surface either side would do, and it takes the one that
/// puts the face within its loops, not all round them.
void take_side_from_loops(analytic::CoedgeGraph& graph, analytic::PendingFace& face);

/// Whether a face on a closed surface turns right back from two or more neighbours, and goes on smoothly into none. So
/// does a fillet whose side is wrong, which then is all the rest of its torus.
bool is_folded_back(const analytic::CoedgeGraph& graph, std::span<const analytic::PendingFace> faces, Index face);

/// Turns shells inside out, so that lumps and voids alternate from the outside in. Gives the faces that leave a doubt:
/// an outermost shell may also face inward because one face on a closed surface has its side wrong.
std::vector<FaceId> orient_shells(Brep& brep, std::span<const Moments> loops);

}  // namespace tenon::sewing
