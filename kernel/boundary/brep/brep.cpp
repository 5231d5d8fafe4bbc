#include "kernel/boundary/brep/brep.hpp"

#include <algorithm>

#include "kernel/base/support/disjoint_sets.hpp"

namespace tenon {
namespace {

/// Turns every loop round, as a mirror demands if faces are to stay on the left.
void reverse_loops(Brep& brep) {
  std::vector<CoedgeId> previous(brep.coedges.size());
  for (std::size_t coedge = 0; coedge < previous.size(); ++coedge) {
    previous[brep.coedges[coedge].next.index] = CoedgeId(coedge);
  }
  for (std::size_t coedge = 0; coedge < previous.size(); ++coedge) {
    brep.coedges[coedge].next = previous[coedge];
    brep.coedges[coedge].reversed = !brep.coedges[coedge].reversed;
  }
}

}  // namespace

Span Brep::span(EdgeId id) const {
  const Edge& edge = (*this)[id];
  return edge.curve ? (*this)[edge.curve] : straight_span((*this)[edge.start].point, (*this)[edge.end].point);
}

Span Brep::span(CoedgeId id) const {
  const Coedge& coedge = (*this)[id];
  return coedge.reversed ? span(coedge.edge).reversed() : span(coedge.edge);
}

std::vector<Span> Brep::boundary(FaceId id) const {
  std::vector<Span> spans;
  each_coedge(id, [&](CoedgeId coedge) { spans.push_back(span(coedge)); });
  return spans;
}

void group_shells(Brep& brep) {
  DisjointSets sets(brep.faces.size());
  for (const Coedge& coedge : brep.coedges) {
    if (coedge.partner) sets.join(brep[coedge.loop].face.index, brep.face_of(coedge.partner).index);
  }
  brep.shells.clear();
  for (Index face = 0; face < brep.faces.size(); ++face) {
    const Index first = sets.find(face);
    if (first == face) brep.shells.emplace_back();
    const ShellId shell = first == face ? ShellId(brep.shells.size() - 1) : brep.faces[first].shell;
    brep.faces[face].shell = shell;
    brep.shells[shell.index].faces.emplace_back(face);
  }
}

bool is_exact(const Brep& brep) {
  return !brep.is_fallback &&
         std::none_of(brep.faces.begin(), brep.faces.end(), [](const Face& face) { return face.approximate; });
}

Brep transformed(Brep brep, const Transform& map) {
  for (Vertex& vertex : brep.vertices) vertex.point = map(vertex.point);
  for (Point3& contact : brep.contacts) contact = map(contact);
  for (Span& span : brep.curves) span.curve = transformed(map, std::move(span.curve));
  for (Face& face : brep.faces) face.surface = transformed(map, face.surface);
  const auto carry = [&](double& tolerance) {
    tolerance = tolerance * length(map.x) + rounding::operation * length(as_vector(map.origin));
  };
  carry(brep.tolerance);
  if (brep.roughness > 0) carry(brep.roughness);
  for (Edge& edge : brep.edges) {
    if (edge.tolerance > 0) carry(edge.tolerance);
  }
  if (determinant(map) < 0) reverse_loops(brep);
  return brep;
}

}  // namespace tenon
