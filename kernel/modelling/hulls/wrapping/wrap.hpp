#pragma once

#include <optional>
#include <vector>

#include "kernel/modelling/context.hpp"
#include "kernel/modelling/hulls/wrapping/roll.hpp"

// Gift wrapping (Chand and Kapur, 1970), for curved bodies. A plane that rests on two of them rolls on until it meets a
// third. The line between its two contacts sweeps a developable wall, or stays in place as an edge. From each side of
// the flat face that it has come to, it rolls on again.

namespace tenon::wrapping {

/// Each side of each stance has one roll, whose first or last ruling it is. There are none if one ellipsoid holds all.
struct Wrap {
  std::vector<Stance> stances;
  std::vector<Roll> rolls;
};

/// Nothing unless the rolls and the stances fit together.
std::optional<Wrap> wrap_of(const Bodies& bodies, const ConstructionContext& context);

}  // namespace tenon::wrapping
