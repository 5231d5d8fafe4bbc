#include "kernel/csg/analytic/faces/assemble.hpp"

#include "kernel/base/support/parallel.hpp"
#include "kernel/base/support/rows.hpp"
#include "kernel/boundary/brep/counts.hpp"
#include "kernel/boundary/validity/edge_tolerances.hpp"

namespace tenon::analytic {
namespace {

/// The first coedge of each loop, in a row for each face.
Rows<Index> loops_by_face(const CoedgeGraph& graph, std::span<const PendingFace> faces) {
  const std::vector<Index> firsts = graph.loop_starts();
  Rows<Index> rows = grouped<Index>(faces.size(), [&](const auto& put) {
    for (const Index first : firsts) put(graph.coedges[first].face, first);
  });
  parallel_by_weight(
      rows.size(), 256, [&](std::size_t face) { return rows[face].size(); },
      [&](std::size_t face) {
        if (rows[face].size() < 2) return;
        std::vector<double> sizes;
        for (const Index first : rows[face]) sizes.push_back(area_within(graph, faces[face], first));
        std::swap(rows[face].front(), rows[face][std::ranges::max_element(sizes) - sizes.begin()]);
      });
  return rows;
}

/// Gives the B-rep's number for each edge of the graph.
std::vector<Index> add_edges(const CoedgeGraph& graph, Brep& brep) {
  std::vector<VertexId> vertex_of(graph.points.size());
  const auto vertex_at = [&](Index coedge) {
    VertexId& vertex = vertex_of[graph.coedges[coedge].start];
    if (!vertex) {
      vertex = VertexId(brep.vertices.size());
      brep.vertices.push_back({graph.start_point(coedge)});
    }
    return vertex;
  };
  std::vector<Index> numbers(graph.spans.size(), no_index);
  for (Index edge = 0; edge < graph.spans.size(); ++edge) {
    if (!graph.is_alive(2 * edge)) continue;
    const Index forward = 2 * edge + (graph.spans[edge].to < graph.spans[edge].from ? 1 : 0);
    const bool is_straight = graph.spans[edge].curve.kind == CurveKind::line;
    numbers[edge] = static_cast<Index>(brep.edges.size());
    brep.edges.push_back({vertex_at(forward), vertex_at(CoedgeGraph::partner(forward)),
                          is_straight ? CurveId() : CurveId(brep.curves.size())});
    if (!is_straight) brep.curves.push_back(graph.span(forward));
  }
  return numbers;
}

}  // namespace

Brep assemble(const CoedgeGraph& graph, std::span<const PendingFace> faces, double tolerance) {
  Brep brep{.tolerance = brep_tolerances * tolerance, .roughness = graph.roughness};
  const std::vector<Index> numbers = add_edges(graph, brep);
  const auto id_of = [&](Index coedge) { return CoedgeId(2 * numbers[coedge / 2] + coedge % 2); };
  brep.coedges.resize(2 * brep.edges.size());
  const Rows<Index> loops = loops_by_face(graph, faces);
  for (std::size_t face = 0; face < faces.size(); ++face) {
    const SurfaceSide& surface_side = faces[face].surface_side;
    brep.faces.push_back({faces[face].surface, surface_side.reversed, LoopId(brep.loops.size()),
                          static_cast<Index>(loops[face].size()), faces[face].source, faces[face].approximate});
    for (const Index first : loops[face]) {
      for (const Index coedge : graph.loop(first)) {
        const Span& span = graph.spans[coedge / 2];
        brep.coedges[id_of(coedge).index] = {EdgeId(numbers[coedge / 2]), (coedge % 2 == 1) != (span.to < span.from),
                                             id_of(graph.coedges[coedge].next), id_of(CoedgeGraph::partner(coedge)),
                                             LoopId(brep.loops.size())};
      }
      brep.loops.push_back({id_of(first), FaceId(face)});
    }
  }
  group_shells(brep);
  measure_edge_tolerances(brep);
  return brep;
}

void drop_bare_faces(CoedgeGraph& graph, std::vector<PendingFace>& faces) {
  std::vector<PendingFace> kept;
  std::vector<Index> numbers(faces.size(), no_index);
  for (const Index first : graph.loop_starts()) numbers[graph.coedges[first].face] = 0;
  for (std::size_t face = 0; face < faces.size(); ++face) {
    if (numbers[face] == no_index) continue;
    numbers[face] = static_cast<Index>(kept.size());
    kept.push_back(std::move(faces[face]));
  }
  for (CoedgeGraph::Coedge& coedge : graph.coedges) coedge.face = numbers[coedge.face];
  faces = std::move(kept);
}

std::vector<PendingFace> take_apart(const Brep& brep, CoedgeGraph& graph) {
  graph.roughness = brep.roughness;
  std::vector<PendingFace> faces;
  for (const Face& face : brep.faces)
    faces.push_back({{.reversed = face.reversed}, face.surface, face.source, face.approximate});
  const Fans fans = fans_of(brep);
  for (const CoedgeId first : fans.first) graph.add_point(brep[brep.start(first)].point);
  std::vector<Index> numbers(brep.coedges.size());
  for (Index index = 0; index < brep.coedges.size(); ++index) {
    const CoedgeId id(index), partner = brep[id].partner;
    if (brep[id].reversed) continue;
    numbers[index] =
        graph.add_edge(brep.span(id), {fans.of_coedge[index], fans.of_coedge[partner.index]},
                       {faces[brep.face_of(id).index].surface_side, faces[brep.face_of(partner).index].surface_side});
    numbers[partner.index] = CoedgeGraph::partner(numbers[index]);
  }
  for (Index index = 0; index < brep.coedges.size(); ++index) {
    graph.link(numbers[index], numbers[brep.coedges[index].next.index]);
    graph.coedges[numbers[index]].face = brep.face_of(CoedgeId(index)).index;
  }
  for (const Loop& loop : brep.loops) faces[loop.face.index].loops.push_back(numbers[loop.first.index]);
  return faces;
}

Brep without_shells(const Brep& brep, const std::vector<bool>& is_dropped) {
  CoedgeGraph graph;
  std::vector<PendingFace> faces = take_apart(brep, graph);
  for (CoedgeGraph::Coedge& coedge : graph.coedges) {
    if (is_dropped[brep.faces[coedge.face].shell.index]) coedge.start = no_index;
  }
  drop_bare_faces(graph, faces);
  Brep rest = assemble(graph, faces, brep.tolerance / brep_tolerances);
  if (!faces.empty()) rest.contacts = brep.contacts;
  return rest;
}

}  // namespace tenon::analytic
