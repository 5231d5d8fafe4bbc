#pragma once

#include <vector>

#include "kernel/modelling/blends/trimming/draft.hpp"

// Edges that close may still bound faces that pass through each other, where no wires met to show it: a blend may cut
// into a cavity, or into another blend that runs beside it. So lines along each blend are followed against the faces
// near it, and the edges near it are followed against the blend. Each step is as long as the height allows.

namespace tenon::blending {

struct Collision {
  SurfaceSide blend, other;
  Point3 place;
  bool is_sure = true;  ///< Otherwise a curved face comes so near that only their section can tell.
};

/// `sheets` has the sheet of each face of the B-rep.
std::vector<Collision> find_collisions(const Draft& draft, const Brep& brep, const std::vector<SurfaceSide>& sheets,
                                       Cancellation cancellation);

}  // namespace tenon::blending
