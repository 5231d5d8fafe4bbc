#pragma once

#include "kernel/base/tolerances/free_forms.hpp"

// The small numbers of the true faces of sweeps, lofts and sheets. See `policy.hpp`.

namespace tenon::tolerances {

/// A fit that misses its ends by more than this share of its size has met a singularity, and would leave a gap.
constexpr double fit_at_ends = resolutions::script;

/// A curve that moves at less than this share of its mean speed has come to rest, and has no direction there.
constexpr double resting_speed = 1e-4;

/// A section is taken to fold where a point of it advances at less than this share of its path's speed. The margin
/// covers what lies between the places that are looked at.
constexpr double least_advance = 0.01;

/// A sheet's faces follow a script's function within this share of their size. They are built on the derivatives of a
/// fit, which lose a digit or two of its accuracy.
constexpr double fitted_sheet = 10 * fitted_definition;

}  // namespace tenon::tolerances
