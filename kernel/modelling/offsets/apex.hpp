#pragma once

#include <optional>

#include "kernel/modelling/offsets/fence.hpp"

// At a pole that is pointed, a surface has a normal for each meridian. Its offset opens there, around a piece of a
// ball.

namespace tenon::editing {

/// Whether `v` is that of such a pole.
bool is_apex(const Surface& surface, double v);

/// Whether the surface has one within `reach` of a point.
bool has_apex_at(const Surface& surface, Point3 point, double reach);

/// The cone of the normals at an apex, over a rising range of u. Nothing if they change too roughly to be followed.
std::optional<Fence> fence_at_apex(const Surface& surface, Interval u, double v, double shift, double accuracy);

}  // namespace tenon::editing
