#pragma once

#include <functional>
#include <span>

#include "kernel/csg/shapes/skin.hpp"
#include "kernel/modelling/skins/wall_strips.hpp"

namespace tenon {

/// How a loft passes through its sections, over a range in which that is smooth.
struct Passage {
  /// Blends one vector, or one point, from the plane of each section into a track in space. It is linear in them.
  std::function<Track(std::span<const Vector3> values, bool are_points)> blend;
  Interval range;
};

/// Straight up from a section at z = 0 to another at `height`.
Passage ruled_passage(double height);

/// A counter-clockwise contour, and its place. The z axis of that points along the loft.
struct LoftEnd {
  Contour contour;  ///< Without an area, it is a point or a ridge and gets no cap.
  Transform placement;
};

/// A wall for each strip in each passage. The passages follow one another. The `sag` is left to the caller.
Skin lofted_skin(std::span<const Strip> strips, std::span<const Passage> passages, const LoftEnd& first,
                 const LoftEnd& last);

}  // namespace tenon
