#include "kernel/modelling/blends/course/blank.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "kernel/boundary/measures/measures.hpp"
#include "kernel/csg/analytic/faces/assemble.hpp"
#include "kernel/csg/sewing/refit.hpp"
#include "kernel/geometry/surfaces/surface_table.hpp"

namespace tenon::blending {

using analytic::CoedgeGraph;

Blank::Blank(const Adjacency& adjacency, double resolution)
    : brep_(adjacency.brep()),
      rays_(brep_),
      coedges_(brep_.faces.size()),
      extent_(largest_coordinate(bounds(brep_))),
      tolerance_(std::max(brep_.tolerance, analytic::brep_tolerances * resolution * extent_)) {
  SurfaceTable table(this->resolution(), extent_);
  std::map<std::pair<Index, bool>, Index> firsts;
  for (const Face& face : brep_.faces) {
    const SignedSurface found = table.intern(face.surface);
    firsts_.push_back(firsts.try_emplace({found.index, found.flipped != face.reversed}, end_of(firsts_)).first->second);
  }

  CoedgeGraph graph;
  const std::vector<analytic::PendingFace> faces = analytic::take_apart(brep_, graph);
  std::vector<Bend> bends;
  for (const Coedge& coedge : brep_.coedges) {
    if (!coedge.reversed) bends.push_back(adjacency.bend(coedge.edge));
  }
  graph.remove_seams();
  graph.join_edges(tolerance_ / analytic::brep_tolerances);
  if (brep_.roughness > 0)
    sewing::refit(graph, faces, tolerance_ / analytic::brep_tolerances, sewing::Refit::everywhere);

  std::vector<Index> numbers(graph.coedges.size(), no_index);
  for (Index edge = 0; edge < graph.spans.size(); ++edge) {
    if (!graph.is_alive(2 * edge)) continue;
    const Index forward = 2 * edge + (graph.spans[edge].to < graph.spans[edge].from ? 1 : 0);
    const CoedgeGraph::Coedge &own = graph.coedges[forward], &partner = graph.coedges[CoedgeGraph::partner(forward)];
    numbers[forward] = 2 * end_of(edges_);
    numbers[CoedgeGraph::partner(forward)] = numbers[forward] + 1;
    edges_.push_back({SampledSpan(graph.span(forward)),
                      {firsts_[own.face], firsts_[partner.face]},
                      {own.next, partner.next},
                      bends[edge],
                      {own.face, partner.face}});
  }
  for (Index coedge = 0; coedge < 2 * edges_.size(); ++coedge) {
    Index& next = edges_[coedge / 2].next[coedge % 2];
    next = numbers[next];
    coedges_[left(coedge)].push_back(coedge);
  }
}

double Blank::resolution() const { return tolerance_ / analytic::brep_tolerances / extent_; }

Vector3 Blank::departure(Index coedge) const {
  const Span& span = edge_of(coedge).span.span();
  return coedge % 2 == 0 ? span.tangent(span.from) : -span.tangent(span.to);
}

std::vector<Index> Blank::fan(Index first) const {
  std::vector<Index> around{first};
  while (next(around.back() ^ 1U) != first) around.push_back(next(around.back() ^ 1U));
  return around;
}

std::optional<Index> Blank::continuation(Index coedge) const {
  const Point3 point = start(coedge);
  const auto is_flush = [&](Index one, Index other) {
    return length(outward_normal(brep_.faces[one], point) - outward_normal(brep_.faces[other], point)) <
           angles::tangent;
  };
  // An edge may lead on into the point where its faces are tangent, and there cross another that has the same faces.
  if (is_flush(left(coedge), right(coedge))) return std::nullopt;
  for (const Index other : fan(coedge)) {
    if (edge_of(other).bend == edge_of(coedge).bend && length(departure(other) + departure(coedge)) < angles::tangent &&
        is_flush(left(other), right(coedge)) && is_flush(right(other), left(coedge)))
      return other;
  }
  return std::nullopt;
}

std::vector<Index> Blank::edges_along(const Adjacency& adjacency, EdgeId edge) const {
  const Point3 middle = brep_.span(edge).point(0.5);
  std::vector<Index> found;
  for (const CoedgeId coedge : adjacency.coedges(edge)) {
    if (brep_[coedge].reversed) continue;
    for (const Index own : coedges_[firsts_[brep_.face_of(coedge).index]]) {
      if (right(own) == firsts_[brep_.face_of(brep_[coedge].partner).index] &&
          edge_of(own).span.parameter_at(middle, margins::distinct * std::max(tolerance_, brep_[edge].tolerance)))
        found.push_back(own / 2);
    }
  }
  return found;
}

bool Blank::covers(Index face, Point3 point) const {
  const Box near = grown({point, point}, margins::distinct * tolerance_);
  bool found = false;
  rays_.faces_near(near, [&](Index other) {
    if (found || firsts_[other] != face || !overlap(rays_.box(FaceId(other)), near)) return;
    const TrimmedFace& trimmed = rays_.trimmed(FaceId(other));
    found = trimmed.covers(point) || !trimmed.borders_near(point, margins::pair * tolerance_).empty();
  });
  return found;
}

}  // namespace tenon::blending
