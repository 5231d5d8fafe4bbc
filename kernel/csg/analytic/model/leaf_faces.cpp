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
    if (is_declared[edge]) boundary.edges.push_back(brep.span(EdgeId(edge)));
  }
  return boundary;
}

}  // namespace tenon::analytic
