#pragma once

#include <span>

#include "kernel/planar/projection.hpp"
#include "kernel/polyhedral/clipping/border.hpp"

namespace tenon::polyhedral {

/// For a sheet with faces on both sides: moves the edges of those that face the viewer to the front, and counts them.
/// Once opposite pieces have cancelled, only the winding number beside an edge can tell which kind it bounds.
std::size_t partition_by_facing(std::span<HalfEdge> edges, std::span<const Point3> points, const Projection& view);

}  // namespace tenon::polyhedral
