#pragma once

#include <array>
#include <optional>
#include <span>
#include <vector>

#include "kernel/base/support/errors.hpp"

// A set of edges bounds faces exactly if, at each vertex and on each surface, as many of them arrive as leave. So most
// candidates are decided by their neighbours: one that leads nowhere is out, and one that is the only way on is in.
// Where there is a choice, a search tries the likeliest first, and backs up when that cannot be closed.

namespace tenon::blending {

/// An edge that may or may not be taken. A *corner* is a vertex on one surface.
struct Candidate {
  std::array<Index, 2> leaves{}, arrives{};  ///< Its corners, one for each of its faces.
  double merit = 0;                          ///< If this is positive, it is taken wherever it can be.
  bool is_required = false;
  Index rival = no_index;  ///< One that excludes it.
};

struct Closure {
  std::vector<bool> is_taken;  ///< For each candidate.
  Index dead_end = no_index;   ///< If they cannot close, a corner that shows it.
};

/// Which to take so that they close. No more than its capacity pass through a corner.
Closure closure_of(std::span<const Candidate> candidates, std::span<const int> capacities, Cancellation cancellation);

}  // namespace tenon::blending
