#pragma once

#include "kernel/csg/analytic/edges/candidates.hpp"

// An edge from a file lies only near its faces. So it would cross a tool at one point, and the sections of its two
// faces would end at two others. The edge is taken for the truth, and the sections end where it is cut.

namespace tenon::analytic {

/// Where the patches of other primitives cut a declared edge, or pass through its vertices.
std::vector<Cut> declared_cuts(const Model& model, std::vector<Index> patches, const PrimitiveEdge& edge);

/// Gives each of those cuts to the other curves that should pass through it, in place of any that they found nearby.
void end_at_declared_edges(const Model& model, std::span<Candidate> curves);

}  // namespace tenon::analytic
