#pragma once

#include <cmath>

#include "kernel/base/numbers/angle.hpp"
#include "kernel/csg/shapes/shape.hpp"

namespace tenon {

/// About the z axis. A tube that is wider than its ring reaches across the axis, and only its part on this side is
/// turned.
inline shapes::Revolution torus_shape(double major, double minor) {
  const Point2 centre{major, 0};
  if (minor <= major) return {Outline{{Contour{{.start = {major + minor, 0}, .sweep = 360, .centre = centre}}}}};
  const double reach = std::sqrt((minor - major) * (minor + major));
  const Segment arc{.start = {0, -reach}, .sweep = 2 * to_degrees(std::atan2(reach, -major)), .centre = centre};
  return {Outline{{Contour{arc, {.start = {0, reach}}}}}};
}

}  // namespace tenon
