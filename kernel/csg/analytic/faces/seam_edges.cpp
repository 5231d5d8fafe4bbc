#include "kernel/csg/analytic/faces/seam_edges.hpp"

#include "kernel/base/tolerances/analytic.hpp"
#include "kernel/base/tolerances/exchange.hpp"

namespace tenon::analytic {
namespace {

class SeamInserter {
 public:
  SeamInserter(CoedgeGraph& graph, PendingFace& face, Index face_index, const Scanline& line, double tolerance)
      : graph_(graph), face_(face), face_index_(face_index), line_(line), tolerance_(tolerance) {}

  /// Gives the segments vertices to end at, at most one on each edge. False if they have them all.
  bool split_for(std::span<const SeamSegment> chosen) {
    std::vector<Index> edges;
    for (const SeamSegment& segment : chosen) {
      for (const LoopCrossing* crossing : {segment.from, segment.to}) {
        if (crossing == nullptr || crossing->at_start || std::ranges::count(edges, crossing->hit.span / 2) > 0)
          continue;
        edges.push_back(crossing->hit.span / 2);
        graph_.split_edge(crossing->hit.span, crossing->hit.t);
      }
    }
    return !edges.empty();
  }

  void insert(const SeamSegment& segment) {
    const Surface& surface = face_.surface;
    const bool is_closed = line_.is_closed();
    const double from = segment.from != nullptr ? segment.from->hit.at : is_closed ? 0 : surface.south();
    double to = segment.to != nullptr ? segment.to->hit.at : is_closed ? full_turn : surface.north();
    if (is_closed) to = wrapped(to, from + angles::same);
    const Span span = line_.span({from, to});
    const bool is_ring = is_closed && segment.from == nullptr;
    const Index first = segment.from != nullptr ? segment.from->hit.span : corner_at_pole(-1);
    const Index last = segment.to != nullptr ? segment.to->hit.span : corner_at_pole(1);
    const auto vertex = [&](Index corner, double share) {
      return corner != no_index ? graph_.coedges[corner].start : graph_.add_point(span.point(share));
    };
    const Index start = vertex(first, 0);
    const Index up =
        graph_.add_edge(span, {start, is_ring ? start : vertex(last, 1)}, {face_.surface_side, face_.surface_side});
    const Index down = CoedgeGraph::partner(up);
    graph_.coedges[up].face = graph_.coedges[down].face = face_index_;
    face_.loops.insert(face_.loops.end(), {up, down});
    const auto attach = [&](Index corner, Index leaving, Index arriving) {
      if (corner != no_index) graph_.link(graph_.coedges[corner].previous, leaving);
      graph_.link(arriving, corner != no_index ? corner : is_ring ? arriving : leaving);
    };
    attach(first, up, down);
    attach(last, down, up);
  }

  void gather_loops() {
    for (Index& loop : face_.loops) loop = std::ranges::min(graph_.loop(loop));
    std::ranges::sort(face_.loops);
    face_.loops.erase(std::unique(face_.loops.begin(), face_.loops.end()), face_.loops.end());
  }

 private:
  /// The coedge that leaves the lower (-1) or upper (1) pole with the scanline next on its left, if there is one.
  Index corner_at_pole(int which) const {
    std::pair<double, Index> best{infinity, no_index};
    if (line_.is_closed()) return no_index;
    const int sense = face_.surface_side.reversed ? -which : which;
    for (const Index loop : face_.loops) {
      for (const Index coedge : graph_.loop(loop)) {
        if (!leaves_pole(graph_, coedge, face_.surface, which < 0 ? face_.surface.south() : face_.surface.north(),
                         tolerance_))
          continue;
        const double u = face_.surface.coordinates(graph_.span(coedge).point(tolerances::off_pole)).u;
        best = std::min(best, {wrapped(sense * (line_.constant() - u), 0), coedge});
      }
    }
    return best.second;
  }

  CoedgeGraph& graph_;
  PendingFace& face_;
  Index face_index_;
  const Scanline& line_;
  double tolerance_;
};

}  // namespace

bool insert_seam_edges(CoedgeGraph& graph, PendingFace& face, Index face_index, const Scanline& line, double tolerance,
                       const ChooseSegments& choose) {
  SeamInserter inserter(graph, face, face_index, line, tolerance);
  // A split may change the coedges of the other crossings, so they are looked for again after each.
  for (std::size_t round = 0;; ++round) {
    const std::optional<std::vector<LoopCrossing>> crossed = loop_crossings(graph, face, line, tolerance);
    if (!crossed || round > crossed->size()) return false;
    const std::vector<SeamSegment> chosen = choose(*crossed);
    if (std::ranges::any_of(chosen, &SeamSegment::grazes)) return false;
    if (inserter.split_for(chosen)) continue;
    for (const SeamSegment& segment : chosen) inserter.insert(segment);
    inserter.gather_loops();
    return true;
  }
}

}  // namespace tenon::analytic
