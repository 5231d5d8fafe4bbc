#pragma once

#include "kernel/modelling/profiles/chosen_corners.hpp"

// The centre of each arc is where the parallels of its two segments meet. A line and a circle have parallels of one
// quadratic form, so one formula serves all pairs, and it stays accurate for a circle that is nearly straight.

namespace tenon {

/// The outline with an arc of `radius` in each chosen corner, convex or concave. The joints of chords that stand in for
/// a curve are no corners. A radius that does not fit is a `GeometryError` that names the place.
Outline with_round_corners(const Outline& outline, double radius, const ChosenCorners& chosen = {});

/// The outline with the arc that touches the side nearest to `point`, and both its neighbours, in place of that side.
/// It is a `GeometryError` if there is no such arc.
Outline with_full_round(const Outline& outline, Point2 point);

}  // namespace tenon
