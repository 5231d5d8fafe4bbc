#pragma once

#include <array>
#include <span>
#include <vector>

#include "kernel/base/support/ray.hpp"
#include "kernel/geometry/curves/curve.hpp"

// B-splines as other programs define them: knots, control points and weights (Piegl and Tiller, The NURBS Book).

namespace tenon {

/// A control point in homogeneous form: its place times its weight, and the weight.
struct WeightedPoint {
  Vector3 moment;
  double weight = 0;

  static WeightedPoint at(Point3 place, double weight) { return {weight * as_vector(place), weight}; }
  Point3 place() const { return as_point(moment / weight); }
  void add(double share, const WeightedPoint& other) {
    moment += share * other.moment;
    weight += share * other.weight;
  }
};

/// The functions that blend a row of control points.
struct SplineBasis {
  static constexpr std::size_t highest_degree = 25;

  /// The `degree + 1` functions that are not zero at some place, from the one for the control `first` on.
  using Shares = std::array<double, highest_degree + 1>;
  struct Values {
    std::size_t first;
    Shares value, rate, acceleration;
  };

  std::size_t degree = 1;
  std::vector<double> knots;  ///< Rising, with repeats; `degree + 1` more than there are controls.

  std::size_t count() const { return knots.size() - degree - 1; }
  Interval range() const { return {knots[degree], knots[count()]}; }
  /// The ends of the range, and each different knot between them.
  std::vector<double> stops() const;

  /// Beyond the range, the first and the last polynomial go on.
  Values at(double t) const;

  /// The basis for a part of the range, whose first and last controls lie on the curve.
  SplineBasis over(Interval part) const;
  /// The controls of the same curve in such a basis.
  std::vector<WeightedPoint> controls_in(const SplineBasis& part, std::span<const WeightedPoint> controls) const;

 private:
  std::size_t stretch_at(double t) const;
};

/// The whole of a B-spline as a spline. It is exact if it is a polynomial of a degree below twelve.
Span b_spline_span(const SplineBasis& basis, std::span<const WeightedPoint> controls);

}  // namespace tenon
