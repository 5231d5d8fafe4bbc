#include "kernel/csg/sewing/sew.hpp"

#include <algorithm>
#include <utility>

#include "kernel/base/numbers/generic.hpp"
#include "kernel/base/support/disjoint_sets.hpp"
#include "kernel/base/tolerances/imports.hpp"
#include "kernel/boundary/validity/edge_tolerances.hpp"
#include "kernel/boundary/validity/validity.hpp"
#include "kernel/csg/analytic/faces/assemble.hpp"
#include "kernel/csg/analytic/faces/face_splitting.hpp"
#include "kernel/csg/analytic/faces/seams.hpp"
#include "kernel/csg/analytic/model/unresolved.hpp"
#include "kernel/csg/sewing/pairing.hpp"
#include "kernel/csg/sewing/refit.hpp"
#include "kernel/csg/sewing/sides.hpp"
#include "kernel/csg/sewing/stitching.hpp"
#include "kernel/geometry/surfaces/surface_table.hpp"
#include "kernel/geometry/surfaces/tiling.hpp"

namespace tenon {
namespace {

using analytic::CoedgeGraph;
using analytic::PendingFace;

Box box_of(const FaceSet& set) {
  Box box;
  for (const FaceSet::Edge& edge : set.edges) {
    for (const double share : {0.0, 0.25, 0.5, 0.75, 1.0}) box.include(edge.span.point(share));
  }
  for (const FaceSet::Face& face : set.faces) {
    if (!face.loops.empty()) continue;
    const Tiling* tiling = face.surface.tiling();
    const TurnedCircle* circle = face.surface.ability<TurnedCircle>();
    const double reach = circle != nullptr ? std::abs(circle->major) + circle->radius : 0;
    box.include(tiling != nullptr ? tiling->box() : grown(box_around({face.surface.origin}), reach));
  }
  return box;
}

/// Whether a free form has a sharp ridge along an edge.
bool is_crease(const Surface& surface, const Span& span) {
  if (surface.tiling() == nullptr) return false;
  const Parametrisation& own = surface.tiling()->surface();
  const Uv at = surface.coordinates(span.point(odd_share));
  const auto bends_over = [&](Uv step) {
    const Vector3 before = foot_at(own, {at.u - step.u, at.v - step.v}).normal;
    return length(before - foot_at(own, {at.u + step.u, at.v + step.v}).normal) > tolerances::imported_kink;
  };
  const Uv stride = surface.tiling()->stride();
  return bends_over({tolerances::beside_crease * stride.u, 0}) || bends_over({0, tolerances::beside_crease * stride.v});
}

/// Takes out each edge that has one smooth surface on both its sides: seams, and the cuts that some programs make in
/// place of them. A face's `patch` is its number in the set.
std::vector<PendingFace> maximal_faces(const FaceSet& set, const std::vector<bool>& is_open, SurfaceTable table,
                                       CoedgeGraph& graph) {
  std::vector<std::size_t> keys;
  for (const FaceSet::Face& face : set.faces) {
    const SignedSurface surface = table.intern(face.surface);
    keys.push_back(analytic::SurfaceSide{surface.index, face.reversed != surface.flipped}.key());
  }
  DisjointSets same(set.faces.size());
  for (Index coedge = 0; coedge < graph.coedges.size(); coedge += 2) {
    const Index left = graph.coedges[coedge].face, right = graph.coedges[coedge + 1].face;
    if (keys[left] != keys[right] || is_crease(set.faces[left].surface, graph.span(coedge))) continue;
    same.join(left, right);
    graph.remove_edge(coedge);
  }
  std::vector<PendingFace> faces;
  std::vector<Index> numbers(set.faces.size());
  for (Index face = 0; face < set.faces.size(); ++face) {
    numbers[face] = same.find(face) == face ? end_of(faces) : numbers[same.find(face)];
    if (same.find(face) == face && !is_open[face])
      faces.push_back({{static_cast<Index>(keys[face] / 2), set.faces[face].reversed, face}, set.faces[face].surface});
  }
  for (CoedgeGraph::Coedge& coedge : graph.coedges) {
    coedge.face = numbers[coedge.face];
    coedge.surface_side = faces[coedge.face].surface_side;
  }
  return faces;
}

void cut_open(CoedgeGraph& graph, std::vector<PendingFace>& faces, double tolerance, Cancellation cancellation) {
  for (Index number = 0; number < faces.size(); ++number) {
    cancellation.check();
    PendingFace& face = faces[number];
    if (face.loops.empty() && !face.surface.domain().is_closed())
      throw SewingFailure("a face has no edges", face.surface_side.patch);
    analytic::add_seams(graph, face, number, tolerance);
  }
  analytic::split_coiled_faces(graph, faces, tolerance);
}

void require_valid(SewnSolid& solid, std::span<const PendingFace> faces) {
  Brep& brep = solid.brep;
  std::vector<Moments> loops;
  std::optional<Defect> defect = find_defect(brep, loops);
  if (defect && !loops.empty()) {
    for (const FaceId face : sewing::orient_shells(brep, loops))
      solid.doubtful_faces.push_back(faces[face.index].surface_side.patch);
    defect = find_defect(brep);
  }
  if (!defect) return;
  throw SewingFailure(defect->message,
                      defect->coedge ? faces[brep.face_of(defect->coedge).index].surface_side.patch : no_index);
}

void build_boundary(SewnSolid& solid, CoedgeGraph graph, std::vector<PendingFace> faces, double tolerance,
                    Cancellation cancellation) {
  try {
    cut_open(graph, faces, tolerance, cancellation);
  } catch (const analytic::Unresolved& unresolved) {
    throw SewingFailure(unresolved.what(), unresolved.patches.empty() ? no_index : unresolved.patches.front());
  }
  graph.join_edges(tolerance);
  // A triangle of a mesh that was turned into faces may have had no width.
  for (Index coedge = 0; coedge < graph.coedges.size(); ++coedge) {
    if (faces[graph.coedges[coedge].face].surface.is_flat()) graph.close_if_collapsed(coedge, tolerance);
  }
  analytic::drop_bare_faces(graph, faces);
  if (faces.empty()) throw SewingFailure("it has no thickness", no_index);
  solid.brep = analytic::assemble(graph, faces, tolerance);
  cancellation.check();
  require_valid(solid, faces);
}

}  // namespace

SewnSolid sewn(FaceSet set, double tolerance, Cancellation cancellation) {
  sewing::close_rings(set, tolerance);
  const Box box = box_of(set);
  const double extent = largest_coordinate(box);
  if (!(length(box.size()) > tolerance) || box.empty()) throw SewingFailure("it has no size", no_index);
  tolerance = std::max(tolerance, resolutions::script * extent);
  const double roughness = std::max(tolerance, tolerances::roughest_import * length(box.size()));
  sewing::drop_point_edges(set, tolerance);
  sewing::stitch_free_edges(set, tolerance, std::min(roughness, tolerances::widest_stitch), cancellation);
  sewing::chain_loops(set);
  auto [graph, is_open, is_turned] = sewing::paired(set);
  graph.roughness = roughness;

  SewnSolid solid{.resolution = tolerance / extent};
  for (Index face = 0; face < is_open.size(); ++face) {
    if (is_open[face]) solid.open_faces.push_back(face);
  }
  std::vector<PendingFace> faces = maximal_faces(set, is_open, SurfaceTable(tolerance / extent, extent), graph);
  if (faces.empty()) return solid;
  std::vector<Point3> contacts;
  graph.separate_fans(contacts);
  sewing::refit(graph, faces, std::max(tolerance, margins::box * tolerances::coarsest_import),
                sewing::Refit::on_plain_surfaces);
  analytic::mark_poles(graph, faces, tolerance);
  graph.join_edges(tolerance);
  for (const Index first : graph.loop_starts()) faces[graph.coedges[first].face].loops.push_back(first);
  // The file may have had the loops of a turned face wrong, or its side as well.
  for (PendingFace& face : faces) {
    if (!is_turned[face.surface_side.patch]) continue;
    sewing::take_side_from_loops(graph, face);
    if (face.surface.domain().is_closed()) solid.doubtful_faces.push_back(face.surface_side.patch);
  }
  try {
    build_boundary(solid, graph, faces, tolerance, cancellation);
  } catch (const SewingFailure&) {
    // Few files have a side wrong, and on free forms it is slow to find out.
    for (PendingFace& face : faces) {
      if (!face.surface.domain().is_closed()) sewing::take_side_from_loops(graph, face);
    }
    build_boundary(solid, graph, faces, tolerance, cancellation);
  }
  for (Index face = 0; face < faces.size(); ++face) {
    if (sewing::is_folded_back(graph, faces, face)) solid.doubtful_faces.push_back(faces[face].surface_side.patch);
  }
  solid.brep.contacts = std::move(contacts);
  for (const Edge& edge : solid.brep.edges)
    solid.widest_gap = std::max(solid.widest_gap, edge.tolerance / unseen_stray);
  return solid;
}

}  // namespace tenon
