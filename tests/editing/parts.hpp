#pragma once

#include <algorithm>
#include <vector>

#include "kernel/boundary/measures/elements.hpp"
#include "kernel/csg/analytic/evaluate.hpp"
#include "kernel/csg/expression/composition.hpp"
#include "kernel/modelling/blends/blend.hpp"

namespace tenon::editing {

inline Csg box_at(Vector3 size, Point3 corner = {}) { return csg_of({shapes::Block{size}, {.origin = corner}}); }
inline Csg rod_at(double radius, double height, Point3 base = {}) {
  return csg_of({shapes::Frustum{radius, radius, height}, {.origin = base}});
}

inline std::vector<EdgeId> sharp_edges(const Adjacency& adjacency) {
  std::vector<EdgeId> edges;
  for (std::size_t edge = 0; edge < adjacency.brep().edges.size(); ++edge) {
    if (adjacency.is_sharp(EdgeId(edge))) edges.emplace_back(edge);
  }
  return edges;
}

inline Brep filleted(const Csg& solid, double radius) {
  const Brep brep = evaluate_brep(solid).brep;
  const Adjacency adjacency(brep);
  std::vector<blending::Request> requests;
  for (const EdgeId edge : sharp_edges(adjacency))
    requests.push_back({adjacency.coedges(edge).front(), {radius, radius}});
  return blending::blended(adjacency, requests, blending::BlendKind::fillet, resolutions::script).brep;
}

inline double distance_to_boundary(const Brep& brep, Point3 point) {
  double least = infinity;
  for (std::size_t face = 0; face < brep.faces.size(); ++face)
    least = std::min(least, distance(brep, FaceId(face), point));
  return least;
}

inline std::vector<Csg> everyday_parts() {
  const Contour slot{{{0, -4}}, {{13, -4}, 180, {13, 0}}, {{13, 4}}, {{0, 4}, 180, {0, 0}}};
  return {box_at({10, 10, 10}),
          transformed(combined(Operation::unite, {box_at({30, 20, 4}), box_at({4, 20, 25})}), rotation(37, {1, 2, 3})),
          combined(Operation::subtract, {box_at({30, 20, 10}), box_at({24, 14, 7}, {3, 3, 3})}),
          combined(Operation::subtract,
                   {combined(Operation::unite, {box_at({30, 30, 4}, {-15, -15, 0}), rod_at(5, 12)}), rod_at(2, 12)}),
          transformed(csg_of(Outline{{slot}}, 3), rotation(10, {0, 0, 1})),
          csg_of({shapes::Frustum{6, 3, 8}, {}})};
}

}  // namespace tenon::editing
