#pragma once

#include <optional>

#include "kernel/modelling/hulls/hull_features.hpp"

namespace tenon {

/// The true convex hull of points, conics and ellipsoids in any position. `facets` is the hull of their facets.
/// Nothing if there are other curves, or if the bodies touch each other on the hull so that its walls are not found.
std::optional<Csg> wrapped_hull(const HullFeatures& features, const Csg& facets, double resolution,
                                const ConstructionContext& context);

}  // namespace tenon
