#pragma once

#include <span>
#include <vector>

#include "io/step/pcurve_fit.hpp"

namespace tenon::step {

/// For each coedge, its edge in the coordinates of its face; or an empty list if all faces are flat. `splines` is the
/// result of `fit_splines`. A plane's coordinates tell a reader nothing, so its pcurves have no points. Neither have
/// those of a face with an edge that jumps across a pole.
///
/// Each pcurve lies in the period of its `Trim`, so they follow each other, and the two sides of a seam are a period
/// apart. Then the outer loop is moved into the first period, and the holes to the middle of the outer loop.
std::vector<Pcurve> pcurves_of(const Brep& brep, const Precision& precision, std::span<const WrittenSpline> splines);

}  // namespace tenon::step
