#include "kernel/csg/analytic/boundary.hpp"

#include "kernel/boundary/validity/validity.hpp"
#include "kernel/csg/analytic/edges/declared_edges.hpp"
#include "kernel/csg/analytic/edges/loose_ends.hpp"
#include "kernel/csg/analytic/edges/tangencies.hpp"
#include "kernel/csg/analytic/edges/vertices.hpp"
#include "kernel/csg/analytic/faces/assemble.hpp"
#include "kernel/csg/analytic/faces/face_splitting.hpp"
#include "kernel/csg/analytic/faces/seams.hpp"
#include "kernel/csg/analytic/model/unresolved.hpp"

namespace tenon::analytic {
namespace {

/// The patches of the faces on both sides of a coedge, if there is one.
std::vector<Index> patches_at(const Brep& brep, std::span<const PendingFace> faces, CoedgeId coedge) {
  if (!coedge) return {};
  return {faces[brep.face_of(coedge).index].surface_side.patch,
          faces[brep.face_of(brep[coedge].partner).index].surface_side.patch};
}

}  // namespace

SidedBoundary boundary_within(const Model& model, Wireframe frame, std::span<const SurfaceSide> edgeless,
                              std::vector<Point3> contacts, Cancellation cancellation) {
  cancellation.check();
  CoedgeGraph graph = graph_of(model, std::move(frame), contacts);
  graph.join_edges(model.tolerance);
  cancellation.check();

  std::vector<PendingFace> faces = group_loops(model, graph);
  for (const SurfaceSide& surface_side : edgeless) faces.push_back(pending_face_on(model, surface_side));
  for (Index face = 0; face < faces.size(); ++face) {
    cancellation.check();
    add_seams(graph, faces[face], face, model.tolerance);
  }
  split_coiled_faces(graph, faces, model.tolerance);
  // A closed edge no longer needs its first vertex if a seam has given it another.
  graph.join_edges(model.tolerance);
  cancellation.check();

  SidedBoundary result{{assemble(graph, faces, model.tolerance)}};
  Brep& brep = result.solid.brep;
  brep.contacts = std::move(contacts);
  cancellation.check();
  if (const std::optional<Defect> defect = find_defect(brep, result.solid.loops))
    throw Unresolved(defect->message, patches_at(brep, faces, defect->coedge));
  for (const PendingFace& face : faces) result.sides.push_back(face.surface_side);
  return result;
}

MeasuredBrep boundary_of(const Model& model, const Cells& cells, Effort& effort, Cancellation cancellation) {
  Candidates candidates = find_candidates(model, cells, cancellation);
  effort.retraced_sections += candidates.retraced_sections;
  share_vertices(model, candidates);
  end_at_declared_edges(model, candidates.curves);
  Pieces found = find_pieces(model, cells, std::move(candidates.curves), cancellation);
  const std::vector<SurfaceSide> edgeless = whole_faces(model, cells, found.pieces);
  Wireframe frame = wireframe_of(model, std::move(found.pieces), cancellation);
  close_loose_ends(model, frame, effort, cancellation);
  MeasuredBrep solid =
      boundary_within(model, std::move(frame), edgeless, std::move(found.contacts), cancellation).solid;
  for (const Tangency& tangency : candidates.tangencies) {
    if (touches_itself_at(model, cells, tangency)) solid.brep.contacts.push_back(tangency.point);
  }
  return solid;
}

}  // namespace tenon::analytic
