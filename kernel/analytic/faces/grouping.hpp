#pragma once

#include <vector>

#include "kernel/analytic/faces/network.hpp"

namespace tenon::analytic {

/// A face while the boundary is being put together.
struct Draft {
  Facing facing;
  Chart chart;               ///< Its surface, with the axis and the start of u that suit this face.
  std::vector<Index> loops;  ///< A coedge of each.
};

/// Gathers the loops that bound one connected part of a surface, and sets each coedge's `face`.
std::vector<Draft> group_loops(const Model& model, Network& network);

}  // namespace tenon::analytic
