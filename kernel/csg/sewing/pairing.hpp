#pragma once

#include <vector>

#include "kernel/csg/analytic/faces/coedge_graph.hpp"
#include "kernel/csg/sewing/face_set.hpp"

namespace tenon::sewing {

struct ClosedShells {
  analytic::CoedgeGraph graph;  ///< Each coedge has its face of the set, but no surface side yet.
  std::vector<bool> is_open;    ///< For each face: its shell has a free edge, and is left out of the graph.
  std::vector<bool> is_turned;  ///< For each face: its loops and its side have been reversed.
};

/// Gives each coedge of chained loops its partner, and turns over the faces that disagree with most of their shell.
/// Throws a `SewingFailure` for a shell that has only one side.
ClosedShells paired(FaceSet& set);

}  // namespace tenon::sewing
