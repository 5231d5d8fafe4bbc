#pragma once

#include "eval/interpreter/call.hpp"
#include "kernel/geometry/curves/path.hpp"

namespace tenon {

/// Whether it is a list that begins with a number, and so no list of points.
bool is_one_point(const Value& value);

/// Reads a list of points, other steps and paths. A profile's points have two coordinates, and a solid's two
/// or three. A `closed` path gets a last line back to its start, unless it ends there.
Path read_path(const Argument& steps, Dimension dimension, bool closed);

Point3 read_point(const Argument& point, Dimension dimension);

/// Likewise, and not zero.
Vector3 read_direction(const Argument& direction, Dimension dimension);

}  // namespace tenon
