#pragma once

#include <vector>

#include "io/step/spline_fit.hpp"
#include "kernel/geometry/surfaces/tiling.hpp"

// B-splines for free forms, which are fitted in one direction after the other. A polynomial comes out exact.

namespace tenon::step {

/// For the coordinate that is constant on `iso`.
Knots knots_for(const Tiling& tiling, const Window& window, Iso iso, double accuracy);

/// `knots` are those of the coordinate that varies.
std::vector<Vector3> isoline_controls(const Parametrisation& surface, Iso iso, double constant, const Knots& knots);

/// A row for each control in u.
std::vector<std::vector<Vector3>> surface_controls(const Parametrisation& surface, const Knots& u, const Knots& v);

}  // namespace tenon::step
