#pragma once

#include <functional>
#include <span>
#include <vector>

#include "kernel/base/numbers/vector.hpp"

// B-splines that keep the parameter of what they follow, with the knots that `add_b_spline` takes. Each piece is
// interpolated as `bezier_pieces.hpp` says.

namespace tenon::step {

struct Knots {
  int degree = 1;
  std::vector<double> values;
};

/// The value of a function, or its derivative.
using Sampler = std::function<Vector3(double t, bool is_derivative)>;

/// Knots that suit all the functions, which are smooth between the rising `stops`. Of the degrees 1, 3 and 9 they have
/// the least that keeps within `accuracy`. They have no values if that takes more than `most_pieces`.
Knots knots_for(std::span<const Sampler> functions, const std::vector<double>& stops, double accuracy,
                std::size_t most_pieces);

std::vector<Vector3> controls_of(const Sampler& sample, const Knots& knots);

}  // namespace tenon::step
