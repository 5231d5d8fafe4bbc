#include "kernel/csg/analytic/model/leaf_faces.hpp"

#include <algorithm>
#include <vector>

#include "kernel/boundary/trimming/affine_image.hpp"

namespace tenon::analytic {

PrimitiveBoundary leaf_faces(const std::shared_ptr<const IndexedBrep>& leaf, const Transform& placement,
                             double tolerance) {
  const auto placed = placement == Transform{}
                          ? leaf
                          : std::make_shared<const IndexedBrep>(affine_image(leaf->brep, placement, tolerance));
  const Brep& brep = placed->brep;
  PrimitiveBoundary boundary;
  std::vector<bool> is_declared(brep.edges.size());
  for (std::size_t index = 0; index < brep.faces.size(); ++index) {
    LeafFace trim{placed, FaceId(index)};
    brep.each_coedge(trim.face, [&](CoedgeId coedge) {
      if (brep.face_of(brep[coedge].partner) == trim.face) return;
      is_declared[brep[coedge].edge.index] = true;
      trim.tolerance = std::max(trim.tolerance, brep.tolerance_of(brep[coedge].edge));
    });
    const Face& face = brep.faces[index];
    const Box box = grown(placed->rays.box(trim.face), trim.tolerance);
    boundary.patches.push_back({face.surface, std::move(trim), face.reversed, face.approximate, box});
    boundary.patches.back().source = face.source;
  }
  for (std::size_t edge = 0; edge < is_declared.size(); ++edge) {
    if (is_declared[edge] && brep.roughness == 0) boundary.edges.push_back(brep.span(EdgeId(edge)));
  }
  boundary.roughness = brep.roughness;
  for (std::size_t index = 0; brep.roughness > 0 && index < brep.coedges.size(); ++index) {
    const CoedgeId id(index), partner = brep[id].partner;
    if (brep[id].reversed || !is_declared[brep[id].edge.index]) continue;
    boundary.edges.push_back(brep.span(id));
    boundary.declarations.push_back({{brep.face_of(id).index, brep.face_of(partner).index},
                                     {brep[brep.start(id)].point, brep[brep.end(id)].point},
                                     brep.tolerance_of(brep[id].edge)});
  }
  return boundary;
}

}  // namespace tenon::analytic
