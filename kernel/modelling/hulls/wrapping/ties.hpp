#pragma once

#include <vector>

#include "kernel/modelling/hulls/wrapping/bodies.hpp"

namespace tenon::wrapping {

/// Unit directions that a search over all of them has found.
struct Ties {
  std::vector<Vector3> between;  ///< Two bodies reach equally far, and no other further.
  std::vector<Vector3> summits;  ///< One body is furthest ahead of another.
};

/// Each body that is found to lead anywhere is compared with all others, so the search also finds those that only just
/// stand out of it.
Ties ties_among(const Bodies& bodies);

}  // namespace tenon::wrapping
