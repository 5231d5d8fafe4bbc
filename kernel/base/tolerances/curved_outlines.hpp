#pragma once

#include "kernel/base/tolerances/policy.hpp"

// The small numbers of outlines with ellipses and splines. See `policy.hpp`.

namespace tenon::tolerances {

/// Chords that only serve to find crossings sag by no less than this share of the outline, or there would be millions.
constexpr double finest_chords = 1e-8;

/// Cubics in a drawing follow their curve within this share of its size, which is well within what reading one assumes.
constexpr double drawn_cubics = resolutions::six_digits / 100;

}  // namespace tenon::tolerances
