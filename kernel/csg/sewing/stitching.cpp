#include "kernel/csg/sewing/stitching.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <utility>

#include "kernel/base/numbers/generic.hpp"
#include "kernel/base/support/disjoint_sets.hpp"
#include "kernel/base/support/near_table.hpp"
#include "kernel/base/tolerances/policy.hpp"
#include "kernel/csg/analytic/edges/point_index.hpp"

namespace tenon::sewing {
namespace {

/// For some edges, the coedges that take the place of the forward one.
using Replacements = std::map<Index, std::vector<Index>>;

void replace_edges(FaceSet& set, const Replacements& replacements) {
  if (replacements.empty()) return;
  for (FaceSet::Face& face : set.faces) {
    for (FaceSet::Loop& loop : face.loops) {
      for (const Index coedge : std::exchange(loop, {})) {
        const auto found = replacements.find(coedge / 2);
        if (found == replacements.end()) {
          loop.push_back(coedge);
        } else if (coedge % 2 == 0) {
          loop.insert(loop.end(), found->second.begin(), found->second.end());
        } else {
          std::transform(found->second.rbegin(), found->second.rend(), std::back_inserter(loop),
                         [](Index other) { return other ^ 1U; });
        }
      }
    }
    std::erase_if(face.loops, [](const FaceSet::Loop& loop) { return loop.empty(); });
  }
}

void rename_points(FaceSet& set, DisjointSets& same) {
  for (FaceSet::Edge& edge : set.edges) edge.ends = {same.find(edge.ends[0]), same.find(edge.ends[1])};
}

/// Those that one loop uses, and no other.
std::vector<Index> free_edges(const FaceSet& set) {
  std::vector<int> uses(set.edges.size());
  for (const FaceSet::Face& face : set.faces) {
    for (const FaceSet::Loop& loop : face.loops) {
      for (const Index coedge : loop) ++uses[coedge / 2];
    }
  }
  std::vector<Index> found;
  for (Index edge = 0; edge < uses.size(); ++edge) {
    if (uses[edge] == 1) found.push_back(edge);
  }
  return found;
}

/// Makes one point of any ends of these edges that are within `gap`, and gives the points that are left.
std::vector<Index> weld_ends(FaceSet& set, std::span<const Index> edges, double gap) {
  NearTable<3> places(gap);
  DisjointSets same(set.points.size());
  std::vector<Index> firsts;
  for (const Index edge : edges) {
    for (const Index end : set.edges[edge].ends) {
      const auto [x, y, z] = set.points[end];
      const Index place = places.intern({x, y, z});
      if (place == firsts.size()) firsts.push_back(end);
      same.join(firsts[place], end);
    }
  }
  rename_points(set, same);
  for (Index& first : firsts) first = same.find(first);
  return firsts;
}

void cut_at_ends(FaceSet& set, std::span<const Index> edges, std::span<const Index> ends, double gap) {
  std::vector<Point3> places;
  for (const Index end : ends) places.push_back(set.points[end]);
  const analytic::PointIndex index(std::move(places), gap);
  Replacements replacements;
  for (const Index number : edges) {
    FaceSet::Edge rest = set.edges[number];
    std::vector<analytic::PointIndex::Match> cuts = index.on(rest.span);
    std::erase_if(cuts, [&](analytic::PointIndex::Match cut) {
      return std::ranges::count(rest.ends, ends[cut.point]) > 0 || cut.t <= rest.span.low() ||
             cut.t >= rest.span.high();
    });
    if (cuts.empty()) continue;
    if (rest.span.to < rest.span.from) std::ranges::reverse(cuts);
    const auto add = [&](FaceSet::Edge piece) {
      replacements[number].push_back(2 * end_of(set.edges));
      set.edges.push_back(std::move(piece));
    };
    for (const analytic::PointIndex::Match cut : cuts) {
      add({{rest.span.curve, rest.span.from, cut.t}, {rest.ends[0], ends[cut.point]}});
      rest.span.from = cut.t;
      rest.ends[0] = ends[cut.point];
    }
    add(rest);
  }
  replace_edges(set, replacements);
}

/// For each edge, a face that has it.
std::vector<Index> faces_of_edges(const FaceSet& set) {
  std::vector<Index> faces(set.edges.size());
  for (Index face = 0; face < set.faces.size(); ++face) {
    for (const FaceSet::Loop& loop : set.faces[face].loops) {
      for (const Index coedge : loop) faces[coedge / 2] = face;
    }
  }
  return faces;
}

void join_twins(FaceSet& set, double gap) {
  const std::vector<Index> faces = faces_of_edges(set);
  std::multimap<std::pair<Index, Index>, Index> waiting;
  Replacements replacements;
  for (const Index number : free_edges(set)) {
    const Span& span = set.edges[number].span;
    const std::pair<Index, Index> ends = std::minmax(set.edges[number].ends[0], set.edges[number].ends[1]);
    const Point3 sample = span.point(odd_share);
    const auto [first, last] = waiting.equal_range(ends);
    const auto twin = std::find_if(first, last, [&](const auto& entry) {
      // A narrow face must not be sewn shut, as one that goes all round is along its seam.
      if (faces[entry.second] == faces[number] && !set.faces[faces[number]].surface.closes_in_u()) return false;
      return distance(set.edges[entry.second].span, sample) <= margins::pair * gap;
    });
    if (twin == last) {
      waiting.emplace(ends, number);
      continue;
    }
    const Span& other = set.edges[twin->second].span;
    const bool is_opposite =
        dot(other.tangent(nearest_parameter(other, sample)), span.tangent(span.parameter(odd_share))) < 0;
    replacements[number] = {2 * twin->second + (is_opposite ? 1 : 0)};
    waiting.erase(twin);
  }
  replace_edges(set, replacements);
}

bool is_chained(const FaceSet& set, const FaceSet::Loop& loop) {
  for (std::size_t place = 0; place < loop.size(); ++place) {
    if (set.end(loop[place]) != set.start(loop[(place + 1) % loop.size()])) return false;
  }
  return true;
}

/// Takes the next coedge in the list that fits, and failing that one that fits when it is turned round.
void chain(const FaceSet& set, FaceSet::Loop& loop) {
  for (auto place = loop.begin() + 1; place != loop.end(); ++place) {
    const Index reached = set.end(*std::prev(place));
    auto next = std::find_if(place, loop.end(), [&](Index coedge) { return set.start(coedge) == reached; });
    if (next == loop.end())
      next = std::find_if(place, loop.end(), [&](Index coedge) { return set.end(coedge) == reached; });
    if (next == loop.end()) return;
    if (set.start(*next) != reached) *next ^= 1U;
    std::iter_swap(place, next);
  }
}

}  // namespace

void close_rings(FaceSet& set, double tolerance) {
  DisjointSets same(set.points.size());
  for (const FaceSet::Face& face : set.faces) {
    for (const FaceSet::Loop& loop : face.loops) {
      auto& [span, ends] = set.edges[loop.front() / 2];
      if (loop.size() > 1 || ends[0] == ends[1] || !span.curve.is_periodic()) continue;
      if (distance(set.points[ends[0]], set.points[ends[1]]) > tolerance) continue;
      span.to = span.from + std::copysign(full_turn, span.to - span.from);
      same.join(ends[0], ends[1]);
    }
  }
  rename_points(set, same);
}

void drop_point_edges(FaceSet& set, double tolerance) {
  DisjointSets same(set.points.size());
  Replacements replacements;
  for (Index number = 0; number < set.edges.size(); ++number) {
    const FaceSet::Edge& edge = set.edges[number];
    const Point3 start = set.points[edge.ends[0]];
    const auto stays = [&](double share) { return distance(edge.span.point(share), edge.span.point(0)) <= tolerance; };
    const bool has_no_length = edge.ends[0] == edge.ends[1] && edge.span.curve.kind == CurveKind::line;
    if (!has_no_length && (distance(start, set.points[edge.ends[1]]) > tolerance || !stays(odd_share) || !stays(0.75)))
      continue;
    same.join(edge.ends[0], edge.ends[1]);
    replacements[number] = {};
  }
  rename_points(set, same);
  replace_edges(set, replacements);
}

void stitch_free_edges(FaceSet& set, double tolerance, double widest_gap, Cancellation cancellation) {
  constexpr double growth = 5;
  for (double gap = tolerance; gap < growth * widest_gap; gap *= growth) {
    cancellation.check();
    const double reach = std::min(gap, widest_gap);
    const std::vector<Index> edges = free_edges(set);
    if (edges.empty()) return;
    const std::vector<Index> ends = weld_ends(set, edges, reach);
    drop_point_edges(set, tolerance);
    join_twins(set, reach);
    cut_at_ends(set, free_edges(set), ends, reach);
    join_twins(set, reach);
  }
}

void chain_loops(FaceSet& set) {
  for (Index face = 0; face < set.faces.size(); ++face) {
    for (FaceSet::Loop& loop : set.faces[face].loops) {
      if (!is_chained(set, loop)) chain(set, loop);
      if (!is_chained(set, loop)) throw SewingFailure("the edges of a face do not form a loop", face);
    }
  }
}

}  // namespace tenon::sewing
