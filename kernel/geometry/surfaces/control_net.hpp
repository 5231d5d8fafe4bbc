#pragma once

#include <array>
#include <vector>

#include "kernel/geometry/curves/b_spline.hpp"
#include "kernel/geometry/surfaces/second_jet.hpp"

namespace tenon {

/// A B-spline surface, rational or not. Its parameters are numbered: s is 0, and t is 1.
struct ControlNet {
  std::array<SplineBasis, 2> bases;
  std::vector<WeightedPoint> controls;  ///< All those of the first s, then those of the next.
  std::array<bool, 2> is_periodic{};    ///< The range spans 2π, and then it starts again.

  SecondJet at(double s, double t) const;

  /// The control with the number `along` for the parameter `way`, and `across` for the other.
  const WeightedPoint& control(std::size_t way, std::size_t along, std::size_t across) const {
    return controls[place_of(way, along, across)];
  }
  WeightedPoint& control(std::size_t way, std::size_t along, std::size_t across) {
    return controls[place_of(way, along, across)];
  }

  /// The same points over a part of one parameter's range, or of its periods.
  ControlNet over(std::size_t way, Interval part) const;

 private:
  std::size_t place_of(std::size_t way, std::size_t along, std::size_t across) const {
    return way == 0 ? along * bases[1].count() + across : across * bases[1].count() + along;
  }
};

/// The net as the kernel needs it. A side that is shorter than `tolerance` becomes a pole, and opposite sides that are
/// that near become a period. Any other parameter runs from 0 to 1.
ControlNet with_poles_and_periods(ControlNet net, double tolerance);

}  // namespace tenon
