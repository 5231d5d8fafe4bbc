#pragma once

#include <optional>
#include <span>

#include "kernel/geometry/surfaces/surface.hpp"

// A section is followed in steps along the cross product of the two normals. Each step becomes a polynomial piece over
// its chord, through points that Newton's method puts on both surfaces. The step is kept only if that piece is smooth
// to nearly the last digit, which a step that has jumped to another branch never is.

namespace tenon::sections {

struct MarchingGround {
  const Surface &first, &second;
  Box region;                         ///< A branch is followed until it has left this.
  std::span<const Point3> junctions;  ///< A branch ends at any of these.
  double tolerance = 0;
};

/// The branch through a point of both surfaces, each way until it closes, passes the core of a free form or can be
/// followed no further. Nothing if the surfaces are tangent there.
std::optional<Span> marched_branch(const MarchingGround& ground, Point3 seed);

}  // namespace tenon::sections
