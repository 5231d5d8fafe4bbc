#include "kernel/csg/analytic/faces/slits.hpp"

#include "kernel/base/tolerances/exchange.hpp"

namespace tenon::analytic {
namespace {

bool lies_on(const Span& span, Point3 point, double tolerance) {
  return distance(point, span.curve.point(nearest_parameter(span, point))) <= margins::vertex * tolerance;
}

/// Splits the edge of `longer` where that of `shorter` ends, if they start together and run along one curve.
void cut_to_match(CoedgeGraph& graph, Index longer, Index shorter, double tolerance) {
  const Span span = graph.span(longer), other = graph.span(shorter);
  const Point3 end = graph.start_point(CoedgeGraph::partner(shorter));
  if (dot(span.tangent(span.from), other.tangent(other.from)) < tolerances::same_way_cosine) return;
  if (std::min(distance(end, span.point(0)), distance(end, span.point(1))) <=
      margins::pair * margins::vertex * tolerance)
    return;
  if (!lies_on(span, end, tolerance) || !lies_on(span, other.point(0.5), tolerance)) return;
  graph.split_edge(longer, nearest_parameter(span, end));
  graph.points.back() = end;
}

/// At the tip of a slit, one side may be in more pieces than the other.
void match_sides(CoedgeGraph& graph, Index leaving, double tolerance) {
  const Index beside = CoedgeGraph::partner(graph.coedges[leaving].previous);
  if (beside / 2 == leaving / 2) return;
  cut_to_match(graph, leaving, beside, tolerance);
  cut_to_match(graph, beside, leaving, tolerance);
}

/// The coedge of the same face that arrives along the same curve at the vertex where `leaving` starts.
Index other_side_of(const CoedgeGraph& graph, Index leaving, double tolerance) {
  const Index face = graph.coedges[leaving].face;
  if (graph.coedges[CoedgeGraph::partner(leaving)].face == face) return no_index;
  const Span span = graph.span(leaving);
  for (Index beside = graph.turn(leaving); beside != leaving; beside = graph.turn(beside)) {
    const Index arriving = CoedgeGraph::partner(beside);
    if (graph.coedges[arriving].face != face || arriving == leaving) continue;
    if (graph.start_point(arriving) != graph.start_point(CoedgeGraph::partner(leaving))) continue;
    if (lies_on(span, graph.span(arriving).point(0.5), tolerance)) return arriving;
  }
  return no_index;
}

/// Lets two coedges that run the same way along the same curve change edges.
void exchange_edges(CoedgeGraph& graph, Index one, Index other) {
  const auto renamed = [&](Index coedge) { return coedge == one ? other : coedge == other ? one : coedge; };
  std::swap(graph.coedges[one], graph.coedges[other]);
  const std::array moved{graph.coedges[one], graph.coedges[other]};
  for (std::size_t which = 0; which < 2; ++which) {
    const Index coedge = which == 0 ? one : other;
    graph.link(renamed(moved[which].previous), coedge);
    graph.link(coedge, renamed(moved[which].next));
  }
}

/// Removes an edge that ends in the middle of a face, unless it is a seam to a pole.
void drop_if_dangling(CoedgeGraph& graph, std::span<const PendingFace> faces, Index arriving, double tolerance) {
  const Index leaving = CoedgeGraph::partner(arriving);
  if (!graph.is_alive(arriving) || graph.coedges[arriving].next != leaving) return;
  const Surface& surface = faces[graph.coedges[arriving].face].surface;
  if (std::isfinite(surface.south()) && surface.off_pole(graph.start_point(leaving)) <= margins::at_vertex * tolerance)
    return;
  graph.link(graph.coedges[arriving].previous, graph.coedges[leaving].next);
  graph.forget_edge(arriving);
}

bool close_matching_stretches(CoedgeGraph& graph, std::span<const PendingFace> faces, double tolerance) {
  bool found = false;
  for (Index leaving = 0; leaving < graph.coedges.size(); ++leaving) {
    if (!graph.is_alive(leaving)) continue;
    match_sides(graph, leaving, tolerance);
    const Index arriving = other_side_of(graph, leaving, tolerance);
    if (arriving == no_index) continue;
    found = true;
    exchange_edges(graph, leaving, CoedgeGraph::partner(arriving));
    for (const Index coedge : {arriving, CoedgeGraph::partner(arriving), leaving, CoedgeGraph::partner(leaving)}) {
      drop_if_dangling(graph, faces, coedge, tolerance);
    }
  }
  return found;
}

}  // namespace

bool close_slits(CoedgeGraph& graph, std::span<const PendingFace> faces, double tolerance) {
  // Closing one stretch of a slit makes the next its tip.
  constexpr int most_rounds = 16;
  int rounds = 0;
  while (rounds < most_rounds && close_matching_stretches(graph, faces, tolerance)) ++rounds;
  std::vector<Point3> contacts;
  graph.separate_fans(contacts);
  graph.join_edges(tolerance);
  return rounds > 0;
}

}  // namespace tenon::analytic
