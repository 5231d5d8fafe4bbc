#pragma once

#include <optional>
#include <vector>

#include "kernel/csg/expression/csg.hpp"
#include "kernel/modelling/context.hpp"

// A convex contour is known by how far it reaches in each direction, and a band of the hull blends the reaches of its
// ends linearly. So a level that reaches no further than the blend of its neighbours is inside, and the bands between
// the other levels are the hull if each of those reaches at least that far in every direction.
// Otherwise each level is first widened to the hull of itself and of the bands that pass it.

namespace tenon {

/// A convex, counter-clockwise contour. It may be a single point, or a line there and back.
struct HullLevel {
  Contour contour;
  double height = 0;
};

/// The convex hull of rising levels as a stack of bands. Nothing if some level stands out only in some directions,
/// and there are many levels or true curves.
std::optional<Csg> stacked_hull(const std::vector<HullLevel>& levels, double resolution, double tolerance,
                                const ConstructionContext& context);

}  // namespace tenon
