#pragma once

#include "kernel/base/tolerances/policy.hpp"
#include "kernel/geometry/surfaces/frame.hpp"

namespace tenon {

/// With the unit `normal` as z, and a y that points as far up as it can. On a level plane, x stays x.
inline Frame upright_frame(Point3 origin, Vector3 normal) {
  const Vector3 level = cross({0, 0, 1}, normal);
  return frame_about(origin, normal, length(level) > angles::tangent ? level : Vector3{1, 0, 0});
}

}  // namespace tenon
