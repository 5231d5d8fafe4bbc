#pragma once

#include <vector>

#include "kernel/boundary/trimming/trimmed_face.hpp"
#include "kernel/geometry/outlines/faceting.hpp"

namespace tenon {

/// Counts facets along one coordinate of a face. It is linear between its marks, and goes on beyond them.
struct GradedScale {
  std::vector<double> coordinates, facets;  ///< Two or more of each, rising.

  double facets_at(double coordinate) const;
  double coordinate_at(double count) const;
};

/// Along rulings one row of facets is enough, and a low one makes the sides of the facets follow them.
constexpr double low_row = 0.25;

/// For u and for v of a free form from a file, which may bend sharply in one narrow stretch, and wildly beside its
/// face. Each stretch gets the facets that the face needs there.
std::array<GradedScale, 2> graded_scales(const TrimmedFace& face, const Faceting& faceting);

}  // namespace tenon
