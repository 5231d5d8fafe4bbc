#include "kernel/csg/sewing/pairing.hpp"

#include <algorithm>
#include <cmath>

#include "kernel/base/numbers/generic.hpp"
#include "kernel/base/support/rows.hpp"
#include "kernel/geometry/planar/wedges.hpp"

namespace tenon::sewing {
namespace {

/// A coedge of the set at its place in a loop.
struct Use {
  Index coedge = 0, face = 0, next = 0, partner = no_index;
};

class Pairing {
 public:
  explicit Pairing(FaceSet& set) : set_(set), is_turned_(set.faces.size()), is_open_(set.faces.size()) {
    for (Index face = 0; face < set.faces.size(); ++face) {
      for (const FaceSet::Loop& loop : set.faces[face].loops) {
        const Index first = end_of(uses_.items);
        for (const Index coedge : loop) uses_.items.push_back({coedge, face, end_of(uses_.items) + 1});
        uses_.items.back().next = first;
      }
      uses_.end_row();
    }
  }

  ClosedShells run() && {
    const Rows<Index> by_edge = grouped<Index>(set_.edges.size(), [&](const auto& put) {
      for (Index use = 0; use < uses_.items.size(); ++use) put(uses_.items[use].coedge / 2, use);
    });
    for (std::size_t edge = 0; edge < by_edge.size(); ++edge) {
      if (by_edge[edge].size() == 2) join(by_edge[edge][0], by_edge[edge][1]);
      if (by_edge[edge].size() > 2) join_wedges(set_.edges[edge].span, by_edge[edge]);
    }
    std::vector<bool> is_seen(set_.faces.size());
    for (Index face = 0; face < set_.faces.size(); ++face) {
      if (!is_seen[face]) orient_shell(face, is_seen);
    }
    return {graph(), std::move(is_open_), std::move(is_turned_)};
  }

 private:
  void join(Index one, Index other) {
    uses_.items[one].partner = other;
    uses_.items[other].partner = one;
  }

  /// Where the solid touches itself along an edge, each face is paired with the next one across the material.
  void join_wedges(const Span& span, std::span<const Index> uses) {
    const Point3 point = span.point(odd_share);
    const Vector3 along = span.tangent(span.parameter(odd_share)), east = perpendicular(along);
    std::vector<Spoke> spokes;
    for (const Index use : uses) {
      const FaceSet::Face& face = set_.faces[uses_.items[use].face];
      const bool is_forward = uses_.items[use].coedge % 2 == 0;
      const Vector3 inward = (is_forward != face.reversed ? 1 : -1) * cross(face.surface.normal(point), along);
      spokes.push_back({{dot(inward, east), dot(inward, cross(along, east))}, end_of(spokes), !is_forward});
    }
    if (2 * static_cast<std::size_t>(std::ranges::count(spokes, true, &Spoke::leaves)) != spokes.size()) return;
    std::vector<Index> next(uses.size());
    pair_wedges(spokes, next);
    for (const Spoke& spoke : spokes) {
      if (!spoke.leaves) join(uses[spoke.edge], uses[next[spoke.edge]]);
    }
  }

  void orient_shell(Index first, std::vector<bool>& is_seen) {
    std::vector<Index> shell{first};
    is_seen[first] = true;
    bool is_open = false;
    for (std::size_t done = 0; done < shell.size(); ++done) {
      for (const Use& use : uses_[shell[done]]) {
        is_open = is_open || use.partner == no_index;
        if (use.partner == no_index) continue;
        const Use& other = uses_.items[use.partner];
        const bool is_turned = is_turned_[use.face] != (use.coedge == other.coedge);
        if (is_seen[other.face] && is_turned_[other.face] != is_turned)
          throw SewingFailure("its faces disagree about which side is outside", use.face);
        if (!is_seen[other.face]) shell.push_back(other.face);
        is_seen[other.face] = true;
        is_turned_[other.face] = is_turned;
      }
    }
    const auto turned = std::ranges::count_if(shell, [&](Index face) { return is_turned_[face]; });
    for (const Index face : shell) {
      is_turned_[face] = is_turned_[face] != (2 * static_cast<std::size_t>(turned) > shell.size());
      set_.faces[face].reversed = set_.faces[face].reversed != is_turned_[face];
      is_open_[face] = is_open;
    }
  }

  analytic::CoedgeGraph graph() const {
    analytic::CoedgeGraph graph{.points = set_.points};
    std::vector<Index> numbers(uses_.items.size(), no_index);
    for (Index number = 0; number < numbers.size(); ++number) {
      const Use& use = uses_.items[number];
      if (is_open_[use.face] || numbers[number] != no_index) continue;
      const Index coedge = is_turned_[use.face] ? use.coedge ^ 1U : use.coedge;
      numbers[number] = graph.add_edge(set_.span(coedge), {set_.start(coedge), set_.end(coedge)}, {});
      numbers[use.partner] = analytic::CoedgeGraph::partner(numbers[number]);
    }
    for (Index number = 0; number < numbers.size(); ++number) {
      const Use& use = uses_.items[number];
      if (is_open_[use.face]) continue;
      graph.coedges[numbers[number]].face = use.face;
      const Index own = numbers[number], next = numbers[use.next];
      is_turned_[use.face] ? graph.link(next, own) : graph.link(own, next);
    }
    return graph;
  }

  FaceSet& set_;
  Rows<Use> uses_;  ///< For each face.
  std::vector<bool> is_turned_, is_open_;
};

}  // namespace

ClosedShells paired(FaceSet& set) { return Pairing(set).run(); }

}  // namespace tenon::sewing
