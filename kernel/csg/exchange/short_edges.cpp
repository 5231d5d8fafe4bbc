#include "kernel/csg/exchange/short_edges.hpp"

#include <algorithm>

#include "kernel/base/numbers/generic.hpp"
#include "kernel/base/tolerances/exchange.hpp"
#include "kernel/boundary/adjacency/adjacency.hpp"
#include "kernel/boundary/validity/nesting.hpp"
#include "kernel/csg/analytic/faces/assemble.hpp"
#include "kernel/csg/exchange/uncertainty.hpp"

namespace tenon::analytic {
namespace {

class EdgeContractor {
 public:
  EdgeContractor(CoedgeGraph& graph, double least_length) : graph_(graph), least_length_(least_length) {}

  bool contract_all() {
    bool has_changed = false;
    for (Index coedge = 0; coedge < graph_.coedges.size(); coedge += 2) {
      if (!graph_.is_alive(coedge) || !is_short(coedge) || !can_contract(coedge)) continue;
      contract(coedge);
      has_changed = true;
    }
    return has_changed;
  }

 private:
  Index start(Index coedge) const { return graph_.coedges[coedge].start; }
  Index next(Index coedge) const { return graph_.coedges[coedge].next; }
  bool is_straight(Index coedge) const { return graph_.spans[coedge / 2].curve.kind == CurveKind::line; }

  bool is_short(Index coedge) const {
    const Point3 from = graph_.start_point(coedge), to = graph_.start_point(CoedgeGraph::partner(coedge));
    if (is_straight(coedge)) return distance(from, to) < least_length_;
    const Point3 middle = graph_.span(coedge).point(0.5);
    return distance(from, middle) + distance(middle, to) < least_length_;
  }

  /// Not if it is closed or a seam, which is all the width that its face has, or if another short edge would become a
  /// closed one.
  bool can_contract(Index coedge) const {
    const Index partner = CoedgeGraph::partner(coedge);
    if (start(coedge) == start(partner) || graph_.coedges[coedge].face == graph_.coedges[partner].face) return false;
    for (Index other = graph_.turn(coedge); other != coedge; other = graph_.turn(other)) {
      if (start(CoedgeGraph::partner(other)) == start(partner) && is_short(other)) return false;
    }
    return true;
  }

  void contract(Index coedge) {
    const Index partner = CoedgeGraph::partner(coedge);
    for (Index other = graph_.turn(partner); other != partner; other = graph_.turn(other))
      graph_.coedges[other].start = start(coedge);
    for (const Index side : {coedge, partner}) graph_.link(graph_.coedges[side].previous, next(side));
    graph_.forget_edge(coedge);
    for (const Index side : {coedge, partner}) graph_.close_if_collapsed(next(side), least_length_);
  }

  CoedgeGraph& graph_;
  double least_length_;
};

/// The edges at which two faces lie back to back.
std::size_t fold_count(const Brep& brep) {
  std::size_t count = 0;
  for (const Coedge& coedge : brep.coedges) {
    const Face &own = brep[brep[coedge.loop].face], &other = brep[brep.face_of(coedge.partner)];
    const Point3 middle = brep.span(coedge.edge).point(odd_share);
    if (length(outward_normal(own, middle) + outward_normal(other, middle)) < angles::tangent) ++count;
  }
  return count;
}

/// The short edges across a thin wall or gap are all that gives it thickness, and must stay.
bool is_same_solid(const Brep& before, const Brep& after) {
  if (before.shells.size() != after.shells.size() || fold_count(after) > fold_count(before)) return false;
  const auto shells_of = [](const Brep& brep) {
    return nest_shells(brep, all_loop_moments(brep, Integrals::area_and_volume));
  };
  return std::ranges::equal(shells_of(before), shells_of(after), [](const ShellPlace& one, const ShellPlace& other) {
    return std::abs(one.volume - other.volume) <= tolerances::contraction_share * std::abs(one.volume);
  });
}

}  // namespace

std::optional<Brep> without_short_edges(const Brep& brep) {
  const Precision precision(brep);
  const double least_length = precision.shortest_readable_edge();
  if (precision.shortest_edge() >= least_length) return std::nullopt;

  CoedgeGraph graph;
  std::vector<PendingFace> faces = take_apart(brep, graph);
  if (!EdgeContractor(graph, least_length).contract_all()) return std::nullopt;
  drop_bare_faces(graph, faces);
  Brep contracted = assemble(graph, faces, std::max(brep.tolerance, least_length) / brep_tolerances);
  return is_same_solid(brep, contracted) ? std::optional(std::move(contracted)) : std::nullopt;
}

}  // namespace tenon::analytic
