#include "kernel/csg/analytic/slivers.hpp"

#include "kernel/boundary/measures/elements.hpp"

namespace tenon::analytic {

bool has_tiny_edges(const Brep& brep) {
  return std::ranges::any_of(brep.edges, [&](const Edge& edge) {
    return edge.start != edge.end &&
           distance(brep[edge.start].point, brep[edge.end].point) < margins::pair * brep.tolerance;
  });
}

bool has_slivers(const MeasuredBrep& solid, double least_width) {
  const Brep& brep = solid.brep;
  for (std::size_t index = 0; index < brep.faces.size(); ++index) {
    const Face& face = brep.faces[index];
    bool is_near_curved = !face.surface.is_flat();
    std::size_t corners = 0;
    brep.each_coedge(face.first_loop, [&](CoedgeId coedge) {
      is_near_curved = is_near_curved || !brep[brep.face_of(brep[coedge].partner)].surface.is_flat();
      ++corners;
    });
    // A thin polygon among flat faces is the design's own, as in an imported mesh.
    if (!is_near_curved && corners > 2) continue;
    if (2 * solid.loops[face.first_loop.index].area < least_width * rough_perimeter(brep, face.first_loop)) return true;
  }
  return false;
}

}  // namespace tenon::analytic
