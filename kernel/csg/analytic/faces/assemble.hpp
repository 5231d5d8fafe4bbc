#pragma once

#include "kernel/boundary/brep/brep.hpp"
#include "kernel/csg/analytic/faces/grouping.hpp"

namespace tenon::analytic {

/// The graph as a B-rep, with the loop of the greatest area first in each face. The faces' `loops` are not read.
Brep assemble(const CoedgeGraph& graph, std::span<const PendingFace> faces, double tolerance);

/// Removes the faces that have no coedge left, and renumbers the others.
void drop_bare_faces(CoedgeGraph& graph, std::vector<PendingFace>& faces);

/// A B-rep's tolerance, in tolerances of its graph. Loose ends were joined within sixteen of those, and the validity
/// check allows for four of the B-rep's.
constexpr double brep_tolerances = 5;

/// The way back: gives the faces of a valid B-rep, and puts its edges into an empty graph.
std::vector<PendingFace> take_apart(const Brep& brep, CoedgeGraph& graph);

/// The B-rep without some of its shells.
Brep without_shells(const Brep& brep, const std::vector<bool>& is_dropped);

}  // namespace tenon::analytic
