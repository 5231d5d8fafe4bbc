#pragma once

#include <vector>

#include "kernel/base/numbers/transform.hpp"
#include "kernel/geometry/curves/path.hpp"

// The frames are rotation-minimising (Bishop, There Is More than One Way to Frame a Curve, 1975). For lines and arcs
// that is exact: a frame is carried along a line, turned about the axis of an arc, and turned the shortest way at a
// corner. For other curves, see `leg_frames.hpp`.

namespace tenon {

/// A leg, with the profile's frame at both of its ends. A frame's z runs along the path.
struct FramedLeg {
  Leg leg;
  Transform first, last;
  Vector3 before, after;  ///< The path's directions on the far sides of the leg's ends.
};

/// Where the profile stands on a path that starts with this leg.
Transform starting_frame(const Leg& leg);

/// Carries a profile along the path without spinning it. A path that turns back on itself is a `GeometryError`.
std::vector<FramedLeg> framed_legs(const Path& path);

/// Likewise, from a frame that is first turned the shortest way onto the path.
std::vector<FramedLeg> framed_legs(const Path& path, const Transform& start);

/// Degrees by which the profile has spun when it comes back to the start of a closed path.
double spin_after_round(const FramedLeg& start, const FramedLeg& end);

/// The rate at which a mitre shortens a leg that runs `along`, for a point beside it, where the path turns to `other`.
Vector3 mitre_slope(Vector3 along, Vector3 other);

}  // namespace tenon
