#pragma once

#include "kernel/boundary/brep/brep.hpp"

// What a face's record says about a free form. It has no radius or axis to tell by, so samples decide.

namespace tenon {

/// The ways that a face bulges, by its mean curvature along its edges.
struct Bulging {
  bool outward = false, inward = false;
};

Bulging bulging_of(const Brep& brep, FaceId id);

/// The unit direction along which a free form is an extruded curve, or else zero.
Vector3 extrusion_direction(const Surface& surface);

}  // namespace tenon
