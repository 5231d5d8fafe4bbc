#pragma once

#include <vector>

#include "kernel/boundary/trimming/trimmed_face.hpp"

// A silhouette is where the normal is square to the view. On a turned surface that has a closed form. On a free form it
// is a contour line over the tiles, found by marching squares and then refined on the true surface.

namespace tenon::drawings {

/// The silhouettes of a face's surface along the unit direction `view`, at least as far as they are on the face. They
/// run forward. A face that is seen edge-on all over has none.
std::vector<Span> silhouettes_of(const TrimmedFace& face, Vector3 view, double tolerance);

}  // namespace tenon::drawings
