#pragma once

#include "kernel/base/tolerances/policy.hpp"

// The small numbers of rolling a plane round curved bodies. See `policy.hpp`.

namespace tenon::tolerances {

/// A plane that has tipped by this many radians shows which bodies go on to hold it. It is far above the error of its
/// direction with six-digit input, and too little for another body to reach it.
constexpr double first_tip = 1e-4;

/// As a plane nears that of an arc, rounding moves its contact ever further along the arc. So it goes the rest of the
/// way from this many radians in one step.
constexpr double last_tip = 1e-3;

/// A climb over the directions ends at a step of this many radians. It is then within rounding of a smooth summit.
constexpr double last_climbing_step = angles::tangent;

/// A wall that is fitted to its rulings strays by this share of the hull's size. Rulings beside the plane of an arc
/// are too uncertain for the accuracy of other definitions.
constexpr double fitted_wall = resolutions::script / margins::vertex;

}  // namespace tenon::tolerances
