#include "kernel/polyhedral/reduction/loops.hpp"

#include <algorithm>
#include <utility>

namespace tenon::polyhedral {

const Rows<HalfEdge>& LoopFinder::loops(std::span<HalfEdge> edges, std::span<const Point3> points,
                                        const Projection& view) {
  // With both lists sorted by point, the edges that arrive at a point have the same places as those that leave it.
  std::ranges::sort(edges, {}, [](const HalfEdge& edge) { return std::uint64_t{edge.from} << 32U | edge.to; });
  arrivals_.clear();
  for (Index index = 0; index < edges.size(); ++index)
    arrivals_.push_back(std::uint64_t{edges[index].to} << 32U | index);
  std::ranges::sort(arrivals_);
  next_.resize(edges.size());
  for (Index begin = 0, end = 0; begin < edges.size(); begin = end) {
    while (end < edges.size() && edges[end].from == edges[begin].from) ++end;
    next_[static_cast<Index>(arrivals_[begin])] = begin;
    if (end - begin == 1) continue;
    const Point2 centre = view(points[edges[begin].from]);
    spokes_.clear();
    for (Index index = begin; index < end; ++index) {
      const auto arriving = static_cast<Index>(arrivals_[index]);
      spokes_.push_back({view(points[edges[index].to]) - centre, index, true});
      spokes_.push_back({view(points[edges[arriving].from]) - centre, arriving, false});
    }
    pair_wedges(spokes_, next_);
  }

  loops_.clear();
  for (Index start = 0; start < edges.size(); ++start) {
    if (next_[start] == no_index) continue;
    for (Index index = start; next_[index] != no_index; index = std::exchange(next_[index], no_index)) {
      loops_.items.push_back(edges[index]);
    }
    loops_.end_row();
  }
  return loops_;
}

bool is_balanced(std::span<const HalfEdge> edges) {
  std::vector<Index> starts;
  std::vector<Index> ends;
  for (const HalfEdge& edge : edges) {
    starts.push_back(edge.from);
    ends.push_back(edge.to);
  }
  std::ranges::sort(starts);
  std::ranges::sort(ends);
  return starts == ends;
}

}  // namespace tenon::polyhedral
