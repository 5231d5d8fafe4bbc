#include "kernel/csg/polyhedral/leaves/indexing.hpp"

#include "kernel/csg/polyhedral/leaves/self_crossing.hpp"
#include "kernel/csg/polyhedral/leaves/winding.hpp"

namespace tenon::polyhedral {
namespace {

BoundingSpheres spheres_of(const Facets& facets, const Box& box) {
  BoundingSpheres spheres{box.centre(), infinity, 0};
  for (const Flat& flat : facets.flats) spheres.inner = std::min(spheres.inner, -flat.plane.height(spheres.centre));
  for (const Point3 point : facets.mesh.points)
    spheres.outer = std::max(spheres.outer, distance(point, spheres.centre));
  return spheres;
}

/// Polygons that cross nothing can still be buried in the solid, or be inside out. One speaks for its whole clearing.
std::vector<bool> tangled_polygons(const Facets& facets, const MeshIndex& index, std::span<const Index> clearings) {
  const double scale = grid_reach / 2 / largest_coordinate(index.tree.node(0).box);
  const GridMesh mesh(facets, index, scaling({scale, scale, scale}));
  Predicates predicates;
  const auto faces_outward = [&](Index polygon) {
    const GridTriangle triangle{mesh.corner(polygon, 0), mesh.corner(polygon, 1), mesh.corner(polygon, 2)};
    const std::optional<ExactPlane> plane = plane_through(triangle, 0);
    if (!plane) return false;
    const std::array corners{Corner{grid_vertex(triangle[0])}, Corner{grid_vertex(triangle[1])},
                             Corner{grid_vertex(triangle[2])}};
    const Winding winding = winding_at(mesh, corners, *plane, predicates);
    return winding.front == 0 && winding.back == 1;
  };
  std::vector<bool> is_tangled(clearings.size());
  for (Index polygon = 0; polygon < clearings.size(); ++polygon) {
    const Index first = clearings[polygon];
    is_tangled[polygon] = first == no_index || (first == polygon ? !faces_outward(polygon) : is_tangled[first]);
  }
  return is_tangled;
}

}  // namespace

MeshIndex index_of(const Facets& facets) {
  std::vector<Box> boxes(facets.mesh.polygons.size());
  for (std::size_t polygon = 0; polygon < boxes.size(); ++polygon) {
    for (const Index corner : facets.mesh.polygons[polygon]) boxes[polygon].include(facets.mesh.points[corner]);
  }
  MeshIndex index{BoxTree(boxes)};
  if (facets.form == shapes::Mesh::Form::convex) index.spheres = spheres_of(facets, index.tree.node(0).box);
  if (facets.form == shapes::Mesh::Form::unknown && largest_coordinate(index.tree.node(0).box) > 0) {
    index.is_tangled = tangled_polygons(facets, index, clearings_of(facets.mesh, index.tree, boxes));
    index.tangled_count = std::ranges::count(index.is_tangled, true);
  }
  return index;
}

}  // namespace tenon::polyhedral
