#pragma once

#include <array>
#include <vector>

#include "kernel/geometry/outlines/outline.hpp"
#include "kernel/modelling/hulls/wrapping/bodies.hpp"

namespace tenon::wrapping {

/// A line between two bodies in a plane that touches both. The plane rolls on to the right of it, seen from outside.
struct Ruling {
  Vector3 normal;
  std::array<Point3, 2> ends;

  Vector3 along() const { return ends[1] - ends[0]; }
  /// The unit direction in which the normal tips.
  Vector3 onward() const { return unit(cross(along(), normal)); }
  Vector3 tipped(double radians) const { return std::cos(radians) * normal + std::sin(radians) * onward(); }
  Ruling reversed() const { return {normal, {ends[1], ends[0]}}; }
};

/// Where a plane rests on the bodies: a flat face of the hull, or only a line or a point.
struct Stance {
  Transform frame;            ///< With the outward normal as z.
  Contour face;               ///< Empty unless it has an area.
  std::vector<Ruling> sides;  ///< The straight ones, counter-clockwise. A line is there and back.
};

/// The chords of a face's curves are within `chord_tolerance` of them.
Stance stance_at(const Bodies& bodies, Vector3 normal, double chord_tolerance);

/// Whether all of an arc is within the tolerance of one plane with this normal.
bool lies_flat(const Body& body, Vector3 normal, double tolerance);

}  // namespace tenon::wrapping
