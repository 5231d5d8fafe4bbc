#pragma once

#include <array>
#include <vector>

#include "kernel/modelling/blends/rolling/strip.hpp"

// The lead is followed in steps. Over the chord of a step, Newton's method puts points on it, and a polynomial through
// those gives its length. Stations are then found at the Chebyshev nodes of that length, so that the pieces of all
// steps share one smooth parameter. A step is kept only if its pieces are smooth to nearly the last digit, which one
// that has jumped to another branch never is. All that is asked of a support is its nearest point.

namespace tenon::blending {

/// One step of a march.
struct Stride {
  double length = 0;  ///< Of the lead.
  SplinePiece lead, hub;
  std::array<SplinePiece, 2> springs;
  std::array<SplinePiece, 2>
      inward;                  ///< Of a fillet: from the hub, a quarter turn on from each contact towards the other.
  double widest_angle = 0;     ///< Of a fillet's arc.
  bool ends_at_joint = false;  ///< Of a support.
};

/// Places count strides from the first station, and end with a share of one.
struct March {
  std::vector<Stride> strides;
  double end = 0;
  double edge_end = infinity;  ///< Where it has passed the end of its edge.
  bool is_closed = false, fades = false;
  bool stalls = false;  ///< The blend would fold, or ceases to exist.
};

/// Back from a station for the `end` 0, or ahead for 1. The strides keep the station's sides and run the way marched.
March march(const Rolling& rolling, const Station& start, const Reach& reach, std::size_t end);

}  // namespace tenon::blending
