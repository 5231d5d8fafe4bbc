#pragma once

#include "kernel/base/tolerances/skins.hpp"

// The small numbers of the offsets that have to be fitted. See `policy.hpp`.

namespace tenon::tolerances {

/// The walls of a tool follow the true offset within this share of the solid's largest coordinate. They are built on
/// normals, like the faces of a sheet, and two that were fitted apart must still meet within the resolution.
constexpr double fitted_offset = fitted_sheet / margins::pair;

/// An offset is taken to fold if one that is deeper by this share would. That covers what lies between the places that
/// are looked at, and keeps the fit away from a cusp.
constexpr double fold_margin = 1.0 / 16;

/// A circle through three points is found to the rounding over the square of the angle between them. Below this many
/// radians, that would be more than a fit may stray.
constexpr double least_fitted_turn = 0.02;

/// An edge of a finished offset may miss its depth by this many tolerances, since the evaluator's coarsest attempt
/// moves points so far.
constexpr double missed_depth = 1000 * margins::box;

}  // namespace tenon::tolerances
