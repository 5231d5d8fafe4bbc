#pragma once

#include "kernel/base/tolerances/policy.hpp"

// The small numbers of free-form curves and surfaces. See `policy.hpp`.

namespace tenon::tolerances {

/// A fitted curve that defines a surface strays by this share of its size. Two fits of one curve are then the same at
/// the finest resolution.
constexpr double fitted_definition = rounding::construction;

/// A side of a surface that is shorter than this share of the surface is a pole.
constexpr double collapsed_side = resolutions::script;

/// What turns by a smaller angle from end to end is not taken for a circle, whose centre would be lost in rounding.
constexpr double least_bend = 1e-3;

/// Newton's method stops after a step of this share of a tile. It squares its error, so what is left is rounding.
constexpr double last_newton_step = 3e-8;

/// The derivative of a function that is known but for rounding is taken over this share of its range.
constexpr double difference_step = 1e-5;

/// Surfaces whose normals agree within this sine give no direction to their section.
constexpr double least_marching_sine = 10 * angles::tangent;

/// Between surfaces at a slight angle, a point of their section is known only to the tolerance over their sine. Below
/// this sine they count as tangent when branches are compared, and a direction counts as lying in a surface.
constexpr double least_known_sine = 100 * angles::tangent;

/// Surfaces that touch part in the second order. If they part this much more slowly in one direction than in the
/// other, they touch along a curve.
constexpr double contact_along_curve = 1e-4;

}  // namespace tenon::tolerances
