#pragma once

#include <span>
#include <vector>

#include "kernel/modelling/offsets/layer.hpp"

// A wall that grows outward ends in the plane of each opening that has all the solid behind it. Where the solid narrows
// towards the opening, the wall is cut off there. Where it widens, the wall falls short: then the solid is first made
// longer, or else the wall goes on with lips, which cannot turn a corner. `depth` is positive.

namespace tenon::editing {

/// Those of the open faces that are flat and have all the solid behind them, and all its wall but for their own rims.
std::vector<FaceId> outermost_openings(const Brep& brep, std::span<const FaceId> open, double depth);

/// Those towards which some wall widens.
std::vector<FaceId> widening_openings(const Adjacency& adjacency, std::span<const FaceId> open, double depth);

/// Throws a `GeometryError` if lips would have to turn a corner at an opening that has not been `lengthened`.
void refuse_widening_corners(const Adjacency& adjacency, std::span<const FaceId> open,
                             std::span<const FaceId> lengthened, double depth);

}  // namespace tenon::editing
