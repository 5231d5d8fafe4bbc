#pragma once

#include <cstdint>

#include "kernel/shapes/faceting.hpp"
#include "kernel/support/errors.hpp"

namespace tenon {

struct EvaluationSettings {
  Faceting faceting;
  bool simplify = true;  ///< Whether redundant primitives are dropped first.
  Cancellation cancellation;
};

/// What a design is evaluated for. The hull of some balls is made of their facets' corners for a mesh, and of spheres,
/// cylinders and planes for a B-rep.
enum class Purpose : std::uint8_t { mesh, exact };

}  // namespace tenon
