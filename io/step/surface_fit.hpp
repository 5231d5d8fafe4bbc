#pragma once

#include <vector>

#include "kernel/geometry/surfaces/tiling.hpp"

// B-splines for free forms, with the knots that `add_b_spline` takes. Each piece is interpolated as
// `bezier_pieces.hpp` says, and a surface is so in one direction after the other. A polynomial comes out exact.

namespace tenon::step {

struct Knots {
  int degree = 1;
  std::vector<double> values;
};

/// For the coordinate that is constant on `iso`: of the degrees 1, 3 and 9, the least that keeps within `accuracy`.
Knots knots_for(const Tiling& tiling, const Window& window, Iso iso, double accuracy);

/// `knots` are those of the coordinate that varies.
std::vector<Vector3> isoline_controls(const Parametrisation& surface, Iso iso, double constant, const Knots& knots);

/// A row for each control in u.
std::vector<std::vector<Vector3>> surface_controls(const Parametrisation& surface, const Knots& u, const Knots& v);

}  // namespace tenon::step
