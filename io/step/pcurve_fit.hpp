#pragma once

#include <optional>
#include <vector>

#include "io/step/curves.hpp"
#include "io/step/surfaces.hpp"

namespace tenon::step {

/// An edge in the coordinates of a face, with the parameter of its `EdgeCurve`. It is a B-spline with the knots that
/// `add_b_spline` takes, and of degree 1 where it is straight, as along a meridian or a parallel.
struct Pcurve {
  int degree = 1;
  std::vector<double> knots;
  std::vector<Point2> points;
  std::optional<Pole> start_pole, end_pole;  ///< Where it ends at one. Its u there is the one that it comes from.
  double stray = 0;                          ///< The furthest that a sample of a fitted one is from its edge.

  bool is_fitted() const { return degree > 1; }
};

struct PcurveTolerances {
  double edge = 0;  ///< How far the curve may be from the surface, and so from an isoline that it is taken for.
  double fit = 0;   ///< How much further a fitted pcurve may stray.
  double pole = 0;  ///< An end that is this near a pole is at it.
};

/// The pcurve is continuous, and lies in any period of the surface.
///
/// Each piece is a polynomial that has the true place and derivative at both ends, and the true place at Chebyshev
/// nodes between them. A piece that strays in space is halved. A conic gets the degree 9, which takes far fewer points
/// than a cubic would. A B-spline has to be broken at its knots anyway, and gets its own degree.
Pcurve fit_pcurve(const EdgeCurve& curve, const FaceSurface& surface, const PcurveTolerances& allowed);

}  // namespace tenon::step
