#include "kernel/analytic/blemishes.hpp"

#include "kernel/measures/elements.hpp"

namespace tenon::analytic {
namespace {

bool has_edge_under(const Brep& brep, double least_length) {
  return std::ranges::any_of(brep.edges, [&](const Edge& edge) {
    const Point3 start = brep[edge.start].point;
    return distance(start, brep[edge.end].point) < least_length &&
           (!edge.curve || distance(start, brep[edge.curve].point(0.5)) < least_length);
  });
}

bool is_sliver(const Brep& brep, FaceId face, double least_width) {
  bool is_near_curved = !brep[face].surface.is_flat();
  std::size_t corners = 0;
  brep.each_coedge(face, [&](CoedgeId coedge) {
    is_near_curved = is_near_curved || !brep[brep.face_of(brep[coedge].partner)].surface.is_flat();
    ++corners;
  });
  // A thin polygon among flat faces is the design's own, as in an imported mesh.
  if (!is_near_curved && corners > 2) return false;
  double perimeter = 0;
  for (const Span& span : brep.boundary(face)) perimeter += length(span);
  return 2 * area(brep, face) < least_width * perimeter;
}

}  // namespace

Blemish worst_blemish(const Brep& brep, double least_width) {
  if (has_edge_under(brep, 2 * brep.tolerance)) return Blemish::crumb;
  if (has_edge_under(brep, 5 * least_width)) return Blemish::sliver;
  for (std::size_t face = 0; face < brep.faces.size(); ++face) {
    if (is_sliver(brep, FaceId(face), least_width)) return Blemish::sliver;
  }
  return Blemish::none;
}

}  // namespace tenon::analytic
