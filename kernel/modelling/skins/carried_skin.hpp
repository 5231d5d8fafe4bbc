#pragma once

#include <array>

#include "kernel/csg/shapes/skin.hpp"
#include "kernel/geometry/outlines/faceting.hpp"

namespace tenon {

/// An affine map that changes with a parameter.
struct MovingFrame {
  std::array<Track, 3> axes;
  Track origin;
  Interval range;       ///< Rising.
  bool closed = false;  ///< Its tracks are periodic, and the range is one period.

  Transform at(double t) const;
};

/// Turns about the z axis by its parameter, and rises by `climb` for each radian.
MovingFrame screwing_frame(double climb, Interval range);

/// The same frame with tracks that end with its range. The evaluator joins walls that continue each other into one
/// surface, which must not cross itself. Walls on such frames stay apart, and so are intersected where they cross.
MovingFrame cut_off(const MovingFrame& frame);

/// The faces that an outline sweeps when it is set into a frame by `stance`, and carried along. It must not be empty,
/// and must neither fold over nor meet itself on the way. The frame may shrink to a point at its end.
/// The `sag` is that of a mesh with the outline's facets, and with rings that are at most `step` apart.
Skin carried_skin(const Outline& section, const Transform& stance, const MovingFrame& frame, const Faceting& faceting,
                  double step);

}  // namespace tenon
