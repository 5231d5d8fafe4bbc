#pragma once

#include <array>
#include <cstddef>
#include <utility>

// The pieces of the B-splines that are written. Each has the true place and derivative at both its ends, so they join
// smoothly.

namespace tenon::step {

constexpr int highest_degree = 9;

/// The control points of a Bézier curve, of which a lower degree uses the first few.
template <typename Vector>
using Controls = std::array<Vector, highest_degree + 1>;
using Nodes = std::array<double, highest_degree + 1>;

/// Where a piece on [0, 1] is interpolated: twice at each end, and then at the inner Chebyshev nodes.
constexpr Nodes piece_nodes{0, 0, 1, 1, 0.146447, 0.273005, 0.421783, 0.578217, 0.726995, 0.853553};
constexpr std::size_t end_nodes = 4;

/// The Bézier curve with these values at the nodes. The second value at each end is the derivative.
template <typename Vector>
Controls<Vector> interpolate(Controls<Vector> values, std::size_t degree) {
  // Newton's divided differences.
  const Vector first_slope = std::exchange(values[1], values[0]), last_slope = std::exchange(values[3], values[2]);
  for (std::size_t order = 1; order <= degree; ++order) {
    for (std::size_t node = degree; node >= order; --node) {
      const double width = piece_nodes[node] - piece_nodes[node - order];
      values[node] = width != 0 ? (values[node] - values[node - 1]) / width : node == 1 ? first_slope : last_slope;
    }
  }
  // Horner's rule, in Bernstein's basis: each step multiplies by s − node, which raises the degree.
  Controls<Vector> controls{values[degree]};
  for (std::size_t raised = 1; raised <= degree; ++raised) {
    const double node = piece_nodes[degree - raised];
    for (std::size_t place = raised + 1; place-- > 0;) {
      const double share = static_cast<double>(place) / static_cast<double>(raised);
      const Vector before = place > 0 ? controls[place - 1] : Vector{};
      controls[place] = share * (1 - node) * before - (1 - share) * node * controls[place] + values[degree - raised];
    }
  }
  return controls;
}

template <typename Vector>
Vector de_casteljau(Controls<Vector> controls, std::size_t degree, double share) {
  for (std::size_t count = degree; count > 0; --count) {
    for (std::size_t place = 0; place < count; ++place)
      controls[place] = controls[place] + share * (controls[place + 1] - controls[place]);
  }
  return controls[0];
}

}  // namespace tenon::step
