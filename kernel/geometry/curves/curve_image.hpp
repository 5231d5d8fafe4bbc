#pragma once

#include "kernel/geometry/curves/curve.hpp"

namespace tenon {

/// Mends a conic whose two vectors are not at right angles, as after a stretch, by starting its parameter at a vertex.
/// An ellipse whose axes agree within the relative `tolerance` becomes a circle. Other curves stay as they are.
Span on_principal_axes(Span span, double tolerance);

/// Under any affine map that does not flatten it.
Span affine_image(const Span& span, const Transform& map);

}  // namespace tenon
