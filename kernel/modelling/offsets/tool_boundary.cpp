#include "kernel/modelling/offsets/tool_boundary.hpp"

#include <algorithm>
#include <utility>

#include "kernel/boundary/validity/edge_tolerances.hpp"
#include "kernel/boundary/validity/validity.hpp"
#include "kernel/csg/expression/composition.hpp"

namespace tenon::editing {

VertexId ToolBoundary::vertex_at(Point3 point) {
  const auto found = std::ranges::find_if(brep_.vertices, [&](const Vertex& vertex) {
    return distance(vertex.point, point) <= margins::distinct * brep_.tolerance;
  });
  const VertexId vertex(static_cast<std::size_t>(found - brep_.vertices.begin()));
  if (found == brep_.vertices.end()) brep_.vertices.push_back({point});
  return vertex;
}

EdgeId ToolBoundary::add_edge(const Span& span) {
  Edge edge{vertex_at(span.point(0)), vertex_at(span.point(1))};
  if (span.curve.kind != CurveKind::line) {
    edge.curve = CurveId(brep_.curves.size());
    brep_.curves.push_back(span);
  }
  brep_.edges.push_back(edge);
  return EdgeId(brep_.edges.size() - 1);
}

EdgeId ToolBoundary::edge_between(VertexId start, VertexId end) {
  const auto found = std::ranges::find_if(
      brep_.edges, [&](const Edge& edge) { return !edge.curve && edge.start == start && edge.end == end; });
  const EdgeId edge(static_cast<std::size_t>(found - brep_.edges.begin()));
  if (found == brep_.edges.end()) brep_.edges.push_back({start, end});
  return edge;
}

void ToolBoundary::add_face(const Surface& surface, Outward outward, std::vector<Uses> loops, bool backward) {
  const FaceId face(brep_.faces.size());
  brep_.faces.push_back(
      {surface, dot(surface.normal(outward.point), outward.way) < 0, LoopId(brep_.loops.size()), end_of(loops)});
  for (Uses& uses : loops) {
    if (backward) std::ranges::reverse(uses);
    const std::size_t first = brep_.coedges.size();
    for (std::size_t index = 0; index < uses.size(); ++index) {
      brep_.coedges.push_back({.edge = uses[index].edge,
                               .reversed = uses[index].reversed != backward,
                               .next = CoedgeId(first + (index + 1) % uses.size()),
                               .loop = LoopId(brep_.loops.size())});
    }
    brep_.loops.push_back({CoedgeId(first), face});
  }
}

std::optional<Csg> ToolBoundary::solid() && {
  std::vector<std::vector<CoedgeId>> uses(brep_.edges.size());
  for (std::size_t coedge = 0; coedge < brep_.coedges.size(); ++coedge)
    uses[brep_.coedges[coedge].edge.index].emplace_back(coedge);
  for (const std::vector<CoedgeId>& pair : uses) {
    if (pair.size() != 2) return std::nullopt;
    brep_.coedges[pair[0].index].partner = pair[1];
    brep_.coedges[pair[1].index].partner = pair[0];
  }
  group_shells(brep_);
  measure_edge_tolerances(brep_);
  if (find_defect(brep_)) return std::nullopt;
  return csg_of(std::move(brep_));
}

}  // namespace tenon::editing
