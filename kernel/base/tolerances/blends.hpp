#pragma once

#include "kernel/base/tolerances/policy.hpp"

// The small numbers of fillets and chamfers. See `policy.hpp`.

namespace tenon::tolerances {

/// A marched blend is followed within this share of the solid's largest coordinate. A ball may roll on it later, and
/// feels the error of its normals, which is about a hundred times that of its points.
constexpr double marched_blend = 3 * rounding::construction;

/// Where rounding in its supports allows no better, it may stray by this share of the B-rep's tolerance.
constexpr double rough_blend = 1 / margins::box;

/// A ball is in its place when it misses its supports by this share of the largest coordinate.
constexpr double settled_ball = 2 * rounding::formula;

/// A march gives up at a step of this share of the blend's size. It has come to a cusp or an apex.
constexpr double least_blend_step = 1.0 / 512;

/// A contact or a ball that advances by less than this share of the other's progress is about to turn back.
constexpr double least_contact_pace = 0.02;

/// Curves that meet at a smaller sine than this only touch, or run together.
constexpr double least_crossing_sine = 10 * angles::tangent;

/// A ball passes on to the next support only where its spring crosses the border at this sine. Below it, the place is
/// too uncertain for the two strips to join.
constexpr double least_known_crossing = 10 * least_crossing_sine;

/// A finished fillet and its support are tangent within this sine. The normals of a fit are rougher than its points.
constexpr double tangent_blend = 10 * angles::tangent;

/// A face holds a ball snugly if its radius of curvature is the ball's within this share.
constexpr double snug_fit = angles::tangent;

}  // namespace tenon::tolerances
