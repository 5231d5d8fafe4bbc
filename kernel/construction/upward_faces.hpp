#pragma once

#include <optional>
#include <vector>

#include "kernel/construction/context.hpp"
#include "kernel/csg/csg.hpp"

namespace tenon {

/// The faces of a solid that look up, seen from above: those that lie level at `height`, or else all of them.
/// They have arcs if the purpose keeps curves and all their edges are lines and level circles.
std::vector<Outline> upward_faces(const Csg& solid, const ConstructionContext& context,
                                  std::optional<double> height = std::nullopt);

}  // namespace tenon
