#pragma once

#include <optional>
#include <span>

#include "kernel/modelling/blends/trimming/merits.hpp"

namespace tenon::blending {

/// Checks a result against what defines a blend, and gives a place where it is wrong.
///
/// Each fillet must be tangent to its supports along its springs, and have its radius across them. Each chamfer must
/// meet its supports at its distances. No blend may stray past its springs, and no new edge may have its middle further
/// away than the blends reach. An old edge may be gone only where a blend has replaced it, and so may a chosen one
/// without a blend of its own. `sheets` are those of the faces of `brep`.
std::optional<Point3> find_fault(const Draft& draft, const Shadows& shadows, const Choice& choice, const Brep& brep,
                                 std::span<const SurfaceSide> sheets);

}  // namespace tenon::blending
