#pragma once

#include <span>

#include "kernel/numbers/vector.hpp"
#include "kernel/numbers/vector2.hpp"
#include "kernel/support/id.hpp"
#include "kernel/surfaces/surface.hpp"

namespace tenon {

/// Views a plane from the side that its normal points to, by dropping a coordinate. Nothing is rounded.
class Projection {
 public:
  explicit Projection(Vector3 normal) {
    const std::size_t axis = dominant_axis(normal);
    across_ = (axis + (normal[axis] > 0 ? 1 : 2)) % 3;
    up_ = 3 - axis - across_;
  }

  Point2 operator()(Point3 point) const { return {point[across_], point[up_]}; }

 private:
  std::size_t across_ = 0, up_ = 0;
};

/// The normal of a loop, with twice its area as length.
inline Vector3 area_vector(std::span<const Point3> points, std::span<const Index> loop) {
  Vector3 sum;
  for (std::size_t corner = 2; corner < loop.size(); ++corner) {
    sum += cross(points[loop[corner - 1]] - points[loop[0]], points[loop[corner]] - points[loop[0]]);
  }
  return sum;
}

/// The plane of a loop; for one without area, some plane through its line.
inline Plane plane_of(std::span<const Point3> points, std::span<const Index> loop) {
  Vector3 normal = area_vector(points, loop);
  for (std::size_t corner = 1; corner < loop.size() && squared_length(normal) == 0; ++corner) {
    const Vector3 along = points[loop[corner]] - points[loop[0]];
    if (squared_length(along) > 0) normal = perpendicular(along);
  }
  normal = squared_length(normal) > 0 ? unit(normal) : Vector3{0, 0, 1};
  return {normal, dot(normal, as_vector(points[loop[0]]))};
}

}  // namespace tenon
