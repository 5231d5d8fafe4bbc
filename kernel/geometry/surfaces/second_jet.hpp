#pragma once

#include "kernel/base/numbers/vector.hpp"

namespace tenon {

/// A point, and its derivatives up to the second by two parameters, which are called u and v here.
struct SecondJet {
  Point3 point;
  Vector3 by_u, by_v, by_uu, by_uv, by_vv;
};

}  // namespace tenon
