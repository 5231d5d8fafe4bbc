#pragma once

#include <vector>

#include "kernel/geometry/outlines/faceting.hpp"
#include "kernel/modelling/profiles/chosen_corners.hpp"

namespace tenon {

struct RoundedOutline {
  Outline outline;
  std::vector<Point2> sharp_corners;  ///< Beside an ellipse or a spline, where the arc did not fit.
};

/// Puts an arc in each chosen corner beside a true curve, as far as there is room for it.
RoundedOutline with_round_curved_corners(const Outline& outline, double radius, const Faceting& faceting,
                                         const ChosenCorners& chosen = {});

}  // namespace tenon
