#pragma once

#include <span>
#include <vector>

#include "io/step/entities.hpp"
#include "kernel/boundary/brep/brep.hpp"
#include "kernel/csg/exchange/uncertainty.hpp"

namespace tenon::step {

/// With the knots that `add_b_spline` takes.
struct WrittenSpline {
  int degree = 3;
  std::vector<double> knots;
  std::vector<Point3> control_points;
};

/// For each of a B-rep's curves, the B-spline that is written for it. That of a conic is empty.
std::vector<WrittenSpline> fit_splines(const Brep& brep, const Precision& precision);

/// An edge's curve as it is written, with the parameter that STEP gives it. It runs the way of the edge.
class EdgeCurve {
 public:
  /// `splines` is the result of `fit_splines`.
  EdgeCurve(const Brep& brep, EdgeId edge, std::span<const WrittenSpline> splines);

  Reference write(Entities& entities) const;

  CurveKind kind() const { return span_.curve.kind; }
  /// Of the pieces that a pcurve needs to follow it.
  int pcurve_degree() const;
  Interval range() const;
  Motion motion(double t) const;

  /// Rising parameters from one end to the other, between which the curve is smooth and turns by half a turn at most.
  std::vector<double> breaks() const;

 private:
  Span span_;
  const WrittenSpline* spline_ = nullptr;
  double scale_ = 1, shift_ = 0;  ///< From the span's parameter to the written one.
};

Reference add_conic(Entities& entities, const Curve& conic);

/// How often each of so many knots counts in the B-splines that are written.
std::vector<int> multiplicities(int degree, std::size_t knots);

/// A B-spline whose end knots count `degree` + 1 times, and the others `degree` − 1 times, which keeps its derivative
/// continuous.
Reference add_b_spline(Entities& entities, int degree, std::span<const Reference> points,
                       std::span<const double> knots);

}  // namespace tenon::step
