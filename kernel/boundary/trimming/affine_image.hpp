#pragma once

#include "kernel/base/numbers/transform.hpp"
#include "kernel/boundary/brep/brep.hpp"

namespace tenon {

/// Whether the image of each face is no free form, within the relative `tolerance`. A plane stays one under
/// any map, and a cylinder under a stretch along its axis.
bool has_plain_image(const Brep& brep, const Transform& map, double tolerance);

/// A face that has no plain image within `tolerance` becomes a free form.
Brep affine_image(const Brep& original, const Transform& map, double tolerance);

}  // namespace tenon
