#pragma once

#include "kernel/geometry/outlines/faceting.hpp"
#include "kernel/modelling/profiles/chosen_corners.hpp"

namespace tenon {

/// The outline with a line across each chosen corner, which meets both sides at the distance `size` from it. A size
/// that does not fit is a `GeometryError` that names the place.
Outline with_chamfered_corners(const Outline& outline, double size, const Faceting& faceting,
                               const ChosenCorners& chosen);

}  // namespace tenon
