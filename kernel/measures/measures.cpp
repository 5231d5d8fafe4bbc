#include "kernel/measures/measures.hpp"

#include "kernel/curves/scanline.hpp"
#include "kernel/measures/moments.hpp"

namespace tenon {
namespace {

void include_edge(Box& box, const Brep& brep, const Edge& edge) {
  box.include(brep[edge.start].point);
  box.include(brep[edge.end].point);
  if (edge.curve) box.include(bounds(brep[edge.curve]));
}

/// Only spheres and tori reach further than their edges, at points where the normal lies along an axis.
void include_bulges(Box& box, const Brep& brep, FaceId id) {
  const Face& face = brep[id];
  const Chart& surface = face.surface;
  if (surface.is_flat() || surface.is_ruled()) return;
  const std::vector<Span> boundary = brep.boundary(id);
  for (std::size_t axis = 0; axis < 3; ++axis) {
    for (const Vector3 way : {axis_vector(axis), -axis_vector(axis)}) {
      // Along the surface's own axis the extreme is a pole or a whole parallel, which edges or seams reach.
      const Vector3 across = way - dot(way, surface.z) * surface.z;
      if (length(across) < 1e-9 || surface.major + surface.radius * length(across) < 0) continue;
      const Point3 extreme = surface.origin + (surface.major * unit(across) + surface.radius * way);
      if (!contains(box, {extreme, extreme}) && covers(surface, face.reversed, boundary, extreme)) box.include(extreme);
    }
  }
}

}  // namespace

MassProperties mass_properties(const Brep& brep) {
  Moments sum;
  for (const Moments& moments : all_loop_moments(brep)) sum += moments;
  if (sum.volume == 0) return {};
  const Vector3 centre = sum.first / sum.volume;
  const Vector3 squares = sum.squares - Vector3{centre.x * sum.first.x, centre.y * sum.first.y, centre.z * sum.first.z};
  const Vector3 products =
      Vector3{centre.y * sum.first.z, centre.z * sum.first.x, centre.x * sum.first.y} - sum.products;
  return {sum.volume,
          sum.area,
          brep.vertices.front().point + centre,
          {{{squares.y + squares.z, products.z, products.y},
            {products.z, squares.z + squares.x, products.x},
            {products.y, products.x, squares.x + squares.y}}}};
}

Box bounds(const Brep& brep) {
  Box box;
  for (const Edge& edge : brep.edges) include_edge(box, brep, edge);
  for (std::size_t face = 0; face < brep.faces.size(); ++face) include_bulges(box, brep, FaceId(face));
  return box;
}

Box bounds(const Brep& brep, FaceId face) {
  Box box;
  brep.each_coedge(brep[face].first_loop, [&](CoedgeId coedge) { include_edge(box, brep, brep[brep[coedge].edge]); });
  // On a sphere or a torus, the edge of a hole may be the furthest out.
  for (Index hole = 1; hole < brep[face].loop_count && !brep[face].surface.is_flat(); ++hole) {
    brep.each_coedge(LoopId(brep[face].first_loop.index + hole),
                     [&](CoedgeId coedge) { include_edge(box, brep, brep[brep[coedge].edge]); });
  }
  include_bulges(box, brep, face);
  return box;
}

}  // namespace tenon
