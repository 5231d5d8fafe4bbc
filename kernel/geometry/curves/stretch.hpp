#pragma once

#include "kernel/geometry/curves/curve.hpp"

namespace tenon {

/// The part of a curve from one point near it to another. If the curve closes, the part runs the way that `whole` does,
/// past its end if need be, and all the way round for points that are the same. Otherwise it may run either way.
Span stretch_of(const Span& whole, Point3 start, Point3 end, double tolerance);

}  // namespace tenon
