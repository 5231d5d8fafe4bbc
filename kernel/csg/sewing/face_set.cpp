#include "kernel/csg/sewing/face_set.hpp"

#include <algorithm>
#include <utility>

#include "kernel/geometry/curves/curve_image.hpp"

namespace tenon {

void FaceSet::append(const FaceSet& other, const Transform& map) {
  const Index first_point = end_of(points), first_coedge = 2 * end_of(edges);
  for (const Point3 point : other.points) points.push_back(map(point));
  for (const auto& [own, ends] : other.edges)
    edges.push_back({affine_image(own, map), {first_point + ends[0], first_point + ends[1]}});
  for (Face face : other.faces) {
    face.surface = transformed(map, face.surface);
    for (Loop& loop : face.loops) {
      for (Index& coedge : loop) coedge += first_coedge;
      if (determinant(map) < 0) turn_round(loop);
    }
    faces.push_back(std::move(face));
  }
}

void turn_round(FaceSet::Loop& loop) {
  std::ranges::reverse(loop);
  for (Index& coedge : loop) coedge ^= 1U;
}

}  // namespace tenon
