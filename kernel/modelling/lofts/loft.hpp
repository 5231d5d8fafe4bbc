#pragma once

#include <span>
#include <vector>

#include "kernel/csg/expression/csg.hpp"
#include "kernel/geometry/curves/path.hpp"
#include "kernel/modelling/context.hpp"

namespace tenon {

/// Joins each profile, at its height, to the next with straight lines. Heights rise. It is a `GeometryError` unless
/// every profile is in one piece and all have the same number of holes.
Csg loft(std::span<const Csg> profiles, std::span<const double> heights, const ConstructionContext& context);

/// Likewise, with one smooth surface through all of them.
Csg smooth_loft(std::span<const Csg> profiles, const std::vector<double>& heights, const ConstructionContext& context);

/// Likewise, with the profiles at equal distances along a guide that has no corners, and set as a sweep sets them. Each
/// changes evenly into the next, unless the loft is `smooth` across them.
Csg guided_loft(std::span<const Csg> profiles, const Path& guide, bool smooth, const ConstructionContext& context);

/// Likewise, with each profile on its own plane, which is a rigid motion of z = 0.
Csg tilted_loft(std::span<const Csg> profiles, std::span<const Transform> planes, bool smooth,
                const ConstructionContext& context);

}  // namespace tenon
