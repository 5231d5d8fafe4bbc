#pragma once

#include <span>

#include "io/step/reading/units.hpp"
#include "kernel/geometry/curves/curve.hpp"

namespace tenon::step {

/// A curve as its entity defines it, trims aside. A line, a parabola and a hyperbola are cut off beyond the `samples`.
/// It runs backward where the entity runs against the kernel's curve.
Span whole_curve_of(const Entity& entity, const Units& units, std::span<const Point3> samples);

/// The stretch of a curve from one vertex to the next, which may be the same. On a curve that closes, it runs the
/// curve's way if `is_along`. On any other, the vertices decide.
Span edge_span_of(const Entity& curve, const Units& units, Point3 start, Point3 end, bool is_along);

}  // namespace tenon::step
