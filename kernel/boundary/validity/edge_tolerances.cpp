#include "kernel/boundary/validity/edge_tolerances.hpp"

#include <algorithm>
#include <cmath>

#include "kernel/base/support/parallel.hpp"
#include "kernel/geometry/curves/spline.hpp"

namespace tenon {
namespace {

/// The furthest that samples of an edge are from its vertices and from the faces on both sides of `coedge`.
double misfit_of(const Brep& brep, CoedgeId coedge) {
  const Span span = brep.span(coedge);
  const Point3 start = brep[brep.start(coedge)].point, end = brep[brep.end(coedge)].point;
  const Surface &left = brep[brep.face_of(coedge)].surface, &right = brep[brep.face_of(brep[coedge].partner)].surface;
  const auto off_faces = [&](Point3 point) {
    return std::max(std::abs(left.height(point)), std::abs(right.height(point)));
  };
  double misfit = std::max(off_faces(start), off_faces(end));
  // An edge from a file may stray anywhere, and is checked from both its sides.
  const bool is_rough =
      brep.roughness > 0 && !(left.is_flat() && right.is_flat() && span.curve.kind == CurveKind::line);
  for (const double share : checked_shares) {
    if (is_rough) misfit = std::max({misfit, off_faces(span.point(share)), off_faces(span.point(1 - share))});
  }
  if (span.curve.kind == CurveKind::line) return std::max(misfit, off_faces(span.point(0.5)));
  misfit = std::max({misfit, distance(span.point(0), start), distance(span.point(1), end), widest_gap(span)});
  for (const double share : checked_shares) {
    if (!is_rough) misfit = std::max(misfit, off_faces(span.point(share)));
  }
  // A conic strays smoothly. A spline's pieces each stray in their own way.
  const int samples = span.curve.kind == CurveKind::spline ? 4 + 2 * static_cast<int>(span.high() - span.low()) : 1;
  for (int sample = 0; sample < samples; ++sample)
    misfit = std::max(misfit, off_faces(span.point((sample + 0.5) / samples)));
  return misfit;
}

}  // namespace

void measure_edge_tolerances(Brep& brep) {
  std::vector<double> needed(brep.coedges.size());
  constexpr std::size_t plain_coedges_in_a_task = 2048, free_weight = 128;
  const auto weight = [&](std::size_t coedge) {
    return brep[brep.face_of(CoedgeId(coedge))].surface.tiling() != nullptr ? free_weight : 1;
  };
  parallel_by_weight(needed.size(), plain_coedges_in_a_task, weight, [&](std::size_t coedge) {
    if (!brep.coedges[coedge].reversed) needed[coedge] = unseen_stray * misfit_of(brep, CoedgeId(coedge));
  });
  Box box;
  for (const Vertex& vertex : brep.vertices) box.include(vertex.point);
  for (const Span& span : brep.curves) box.include(span.point(0.5));
  const double most = std::max(margins::box * brep.tolerance, brep.roughness);
  const double least = std::min(resolutions::script * largest_coordinate(box), most);
  for (Edge& edge : brep.edges) edge.tolerance = least;
  for (std::size_t coedge = 0; coedge < needed.size(); ++coedge) {
    double& tolerance = brep.edges[brep.coedges[coedge].edge.index].tolerance;
    tolerance = std::clamp(needed[coedge], tolerance, most);
  }
}

}  // namespace tenon
