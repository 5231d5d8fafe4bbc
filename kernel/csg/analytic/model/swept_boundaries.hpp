#pragma once

#include <span>

#include "kernel/csg/analytic/model/primitive_boundary.hpp"

namespace tenon::analytic {

/// Adds a flat patch. The first loop is the outer one, counter-clockwise about `outward`.
void add_polygon(PrimitiveBoundary& boundary, std::span<const std::vector<Point3>> loops, Vector3 outward,
                 bool approximate);

/// Each adds the face that a line or an arc sweeps, which must be no free form, with its edges but the one at `end`.
void add_extruded_side(PrimitiveBoundary& boundary, const Segment& segment, Point2 end, double height,
                       const Transform& placement);
void add_revolved_side(PrimitiveBoundary& boundary, const Segment& segment, Point2 end, double degrees,
                       const Transform& placement, double tolerance);

PrimitiveBoundary extruded_boundary(const Outline& outline, double height, const Transform& placement);
PrimitiveBoundary revolved_boundary(const Outline& outline, double degrees, const Transform& placement,
                                    double tolerance);

}  // namespace tenon::analytic
