#pragma once

#include <span>

#include "kernel/polyhedral/exact/predicates.hpp"
#include "kernel/polyhedral/leaves/grid_mesh.hpp"

namespace tenon::polyhedral {

/// How often a mesh winds around the two sides of a polygon. A point is inside where that is positive.
struct Winding {
  int front = 0, back = 0;
  Index last_cover = 0;  ///< The highest number of a triangle that covers the polygon and faces the same way.
};

/// No triangle of the mesh may cut through the polygon, which lies in `support`. Casts one ray from its middle.
Winding winding_at(const GridMesh& mesh, std::span<const Corner> polygon, const ExactPlane& support,
                   Predicates& predicates);

/// Whether a box that the mesh's boundary does not meet is inside it.
bool encloses(const GridMesh& mesh, const Box& box, Predicates& predicates);

}  // namespace tenon::polyhedral
