#pragma once

#include "eval/dag/sketch.hpp"
#include "eval/interpreter/call.hpp"

// A plane is a record of its `origin`, its `normal`, and its axes `x` and `y`.

namespace tenon {

bool is_plane(const Value& value);
Value plane_value(const Transform& frame);

/// The frame of a plane, of the name of one, or of a flat face.
Transform read_plane(const Call& call, const Argument& plane);

/// A profile, which may lie on a plane, or a flat face.
Sketch read_sketch(const Call& call, const Argument& profile);

/// The same, or else a solid.
Sketch read_sketch_or_solid(const Call& call, const Argument& shape);

/// Three numbers are a vector in space, and two are one along the axes of the frame.
Vector3 read_vector(const Argument& vector, const Transform& frame);

}  // namespace tenon
