#pragma once

#include "io/step/reading/units.hpp"
#include "kernel/geometry/surfaces/control_net.hpp"

// STEP's B-splines: with knots, uniform, quasi-uniform or Bézier, and each of those rational or not.

namespace tenon::step {

bool is_b_spline_curve(const Entity& entity);
Span b_spline_curve_of(const Entity& entity, const Units& units);

bool is_b_spline_surface(const Entity& entity);
ControlNet control_net_of(const Entity& entity, const Units& units);

}  // namespace tenon::step
