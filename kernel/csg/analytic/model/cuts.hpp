#pragma once

#include <vector>

#include "kernel/csg/analytic/model/model.hpp"

namespace tenon::analytic {

/// A place where a curve is cut.
struct Cut {
  double t = 0;
  bool is_touch = false;     ///< The curve does not pass through the surface.
  Point3 point;              ///< Of the vertex, if the cut makes one. It is within the tolerance of the curve.
  Index surface = no_index;  ///< That cuts the curve, if one does.
  double sine = 1;           ///< Of the angle between the two.
  bool is_declared = false;  ///< The point is on a declared edge, and may be as far off as that is.
};

/// Where a span crosses or touches the given patches, in any order. There may be a few more than that.
std::vector<Cut> cuts_by(const Model& model, std::vector<Index> patches, const Span& span);

/// Whether a span is within `tolerance` of a surface from end to end, and not merely because it is short.
bool runs_along(const Span& span, const Surface& surface, double tolerance);

/// Adds the ends of the span, sorts, and keeps one of any cuts that coincide.
void settle(std::vector<Cut>& cuts, const Span& span, double tolerance);

}  // namespace tenon::analytic
