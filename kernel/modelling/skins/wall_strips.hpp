#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "kernel/geometry/curves/track.hpp"

// The sections of a loft are each measured by a share of the way round, and points with the same share are joined. The
// shares at which any section has a corner cut the loft into strips, in each of which all sections are smooth.

namespace tenon {

/// A closed contour in the plane z = 0, as a function of the share of the way round it.
struct Round {
  /// A side, or a corner that lasts for a while. It runs to the share of the next.
  struct Stretch {
    TrackSpan side;  ///< Constant for a corner.
    double share = 0;
    /// How much of the stretch is done at a parameter, rising from 0 to 1. If not given, it is linear.
    std::function<double(double)> progress;
    bool approximate = false;
    std::optional<Track> line_before;  ///< A side over [0, 1] that takes no share at all.
  };

  std::vector<Stretch> stretches;  ///< In order. Shares count modulo 1.
  bool is_loop = false;            ///< Its only stretch is periodic, so that its start is no corner.

  Vector3 point(double share) const;
};

/// Sides of all sections, of which points with the same parameter are joined. Some may be single points.
struct Strip {
  std::vector<Track> sides;
  Interval range;
  bool approximate = false;
};

/// In order round the sections. Corners of different sections whose shares are within `slack` are joined to each other.
/// Nothing if one section would have to move infinitely faster than another.
std::optional<std::vector<Strip>> strips_between(std::vector<Round> rounds, double slack);

}  // namespace tenon
