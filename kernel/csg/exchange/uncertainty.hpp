#pragma once

#include "kernel/boundary/measures/elements.hpp"

namespace tenon {

/// How exactly one solid is written. A file states an *uncertainty*: edges lie that near their faces and vertices, and
/// readers take points that are nearer for one. So it must be above every misfit, and below the shortest edge.
class Precision {
 public:
  explicit Precision(const Brep& brep);

  double shortest_edge() const { return shortest_edge_; }
  /// No fit, however fine, lets a reader tell the ends of a shorter edge apart.
  double shortest_readable_edge() const;

  /// How far a written curve, in space or in the coordinates of a face, may stray from the one that it is fitted to.
  double fit_tolerance(const Span& span) const;

  /// How far a written edge may be from its vertices and its faces, and a pcurve from where it should be.
  double misfit(EdgeId edge, bool has_fitted_pcurve) const;

  /// The one to state, if the pcurves are at most `pcurve_misfit` from their edges.
  double uncertainty(double pcurve_misfit) const;

 private:
  const Brep& brep_;
  double shortest_edge_ = infinity, largest_tolerance_ = 0;
};

}  // namespace tenon
