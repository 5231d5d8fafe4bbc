#pragma once

#include <vector>

#include "kernel/modelling/hulls/wrapping/bodies.hpp"

namespace tenon::wrapping {

/// Unit directions in which two bodies reach equally far, and no other further. Each chain of walls has one, also
/// around a body that only just stands out of another.
std::vector<Vector3> ties_among(const Bodies& bodies);

}  // namespace tenon::wrapping
