#pragma once

#include <vector>

#include "kernel/geometry/surfaces/surface.hpp"

// Where two surfaces have the same normal, the height of one over the other has a peak, a pit or a saddle. Every small
// loop of their section runs around such a place (Sederberg and Meyers, "Loop detection in surface patch
// intersections", 1988), and where the height is zero there, they are tangent.

namespace tenon::sections {

/// A point of a free form.
struct ParallelPoint {
  Point3 point;
  double height = 0;            ///< Over the other surface.
  bool is_on_ridge = false;     ///< The normals go on agreeing along a curve.
  bool may_be_in_loop = false;  ///< The height moves towards zero in every direction.
};

/// Those within `region` that are near enough to the other surface to matter. One of a ridge is found many times.
std::vector<ParallelPoint> parallel_points(const Surface& free_form, const Surface& other, const Box& region,
                                           double tolerance);

}  // namespace tenon::sections
