#pragma once

#include "kernel/polyhedral/clipping/workspace.hpp"
#include "kernel/polyhedral/leaves/grid_mesh.hpp"

namespace tenon::polyhedral {

/// Appends the cuts that the triangles of a leaf make through the inside of a polygon. A triangle that only stands on
/// the polygon's plane with one side counts, since the mesh may begin or end there.
Range find_cuts(const GridMesh& mesh, Index leaf, Range polygon, const ExactPlane& support, Workspace& workspace);

struct TrimmedCuts {
  Range cuts;
  Index along_edges = 0;  ///< How many were dropped because they lay in an edge.
};

/// Appends what is left of some cuts within the fresh edges of a polygon.
TrimmedCuts trim_cuts(Range cuts, Range polygon, const ExactPlane& support, Workspace& workspace);

}  // namespace tenon::polyhedral
