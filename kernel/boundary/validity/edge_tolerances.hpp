#pragma once

#include <array>

#include "kernel/boundary/brep/brep.hpp"

namespace tenon {

/// The shares of an edge at which the validity check compares it with its faces.
inline constexpr std::array checked_shares{0.3, 0.8};

/// Between its samples, an edge may stray this many times as far as at them.
constexpr double unseen_stray = 3;

/// Gives each edge the tolerance that it needs, by samples of how far it is from its faces and its vertices. None gets
/// less than the finest resolution, or more than the B-rep allows: an edge that needs more is a defect.
void measure_edge_tolerances(Brep& brep);

}  // namespace tenon
