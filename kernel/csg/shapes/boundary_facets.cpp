#include "kernel/csg/shapes/boundary_facets.hpp"

#include <array>
#include <utility>
#include <vector>

#include "kernel/boundary/adjacency/adjacency.hpp"
#include "kernel/boundary/rays/indexed_brep.hpp"
#include "kernel/boundary/tessellation/tessellate.hpp"
#include "kernel/csg/shapes/mesh_facets.hpp"
#include "kernel/geometry/planar/projection.hpp"

namespace tenon {
namespace {

/// Gives each triangle of a flat face that face's plane. One that is folded over, where the chords of two edges cross,
/// gets the opposite plane.
void use_face_planes(Facets& facets, const Brep& brep, std::span<const Index> face_of) {
  std::vector<std::array<Index, 2>> flats(brep.faces.size(), {no_index, no_index});
  for (std::size_t triangle = 0; triangle < face_of.size(); ++triangle) {
    const Face& face = brep.faces[face_of[triangle]];
    if (!face.surface.is_flat()) continue;
    const Vector3 normal = outward_normal(face, face.surface.origin);
    const std::span<const Index> corners = facets.mesh.polygons[triangle];
    const bool is_folded = dot(area_vector(facets.mesh.points, corners), normal) <
                           -brep.tolerance * length(longest_side(facets.mesh.points, corners));
    Index& flat = flats[face_of[triangle]][is_folded ? 1 : 0];
    if (flat == no_index) {
      const Plane plane{normal, dot(normal, as_vector(face.surface.origin))};
      flat = end_of(facets.flats);
      facets.flats.push_back({is_folded ? plane.flipped() : plane, no_index, face.approximate});
    }
    facets.flat_of[triangle] = flat;
  }
}

void note_surfaces(Facets& facets, const Brep& brep, std::span<const Index> face_of) {
  for (std::size_t triangle = 0; triangle < face_of.size(); ++triangle) {
    const Surface& surface = brep.faces[face_of[triangle]].surface;
    if (surface.is_flat() || surface.tiling() != nullptr) continue;
    if (triangle == 0 || face_of[triangle - 1] != face_of[triangle]) facets.surfaces.push_back(surface);
    facets.flats[facets.flat_of[triangle]].surface = end_of(facets.surfaces) - 1;
  }
}

}  // namespace

Facets boundary_facets(const shapes::Boundary& boundary, const Faceting& faceting, double resolution) {
  const Brep& brep = boundary.solid->brep;
  TriangleMesh mesh = tessellated(brep, boundary.stand_in.value_or(faceting));
  Facets facets{.mesh = {std::move(mesh.points), {}}, .form = shapes::Mesh::Form::unknown};
  for (const Triangle& triangle : mesh.triangles) facets.mesh.polygons.add(triangle);
  find_flats(facets, boundary.solid->is_curved, resolution);
  use_face_planes(facets, brep, mesh.faces);
  if (!boundary.stand_in) note_surfaces(facets, brep, mesh.faces);
  return facets;
}

}  // namespace tenon
