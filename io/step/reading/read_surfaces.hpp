#pragma once

#include <span>

#include "io/step/reading/units.hpp"
#include "kernel/geometry/surfaces/defined_surface.hpp"

namespace tenon::step {

/// Whether it is a plane, a quadric or a torus. Faces that share one may lie on different sheets of it.
bool is_plain_surface(const Entity& entity);

/// The surface of the faces that have these points on their edges. Throws an `Unreadable` for a kind that is not read.
/// A face without edges tells which sheet it is only by its `same_sense`.
DefinedSurface surface_of(const Entity& entity, const Units& units, std::span<const Point3> samples, bool same_sense);

}  // namespace tenon::step
