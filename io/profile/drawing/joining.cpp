#include "io/profile/drawing/joining.hpp"

#include <algorithm>
#include <map>

#include "io/profile/drawing/contours.hpp"
#include "io/profile/drawing/forks.hpp"
#include "io/profile/drawing/line_graph.hpp"

namespace tenon {
namespace {

/// Sorts the edges of a drawing into plain loops and the rest.
class LoopFinder {
 public:
  explicit LoopFinder(const LineGraph& graph) : graph_(graph), unused_(graph, std::vector(graph.edges.size(), true)) {}

  /// A closed subpath is a loop whatever touches it, unless it has a part in common with another that is no copy of it.
  void take_closed_subpaths() {
    std::vector<Index> owners(graph_.edges.size(), no_index);
    std::vector<bool> is_plain(graph_.walks.size());
    for (Index subpath = 0; subpath < is_plain.size(); ++subpath) {
      const auto walk = graph_.walks[subpath];
      if (walk.empty() || graph_.origin(walk.front()) != graph_.target(walk.back())) continue;
      is_plain[subpath] = !remove_slits(walk, owners);
      for (const auto step : walk) owners[step.edge] = std::min(owners[step.edge], subpath);
      const Index owner = owners[walk.front().edge];
      if (owner != subpath) is_plain[subpath] = false;
      if (std::ranges::all_of(walk, [&](auto step) { return owners[step.edge] == owner; })) continue;
      for (const auto step : walk) is_plain[owners[step.edge]] = false;
    }
    for (Index subpath = 0; subpath < is_plain.size(); ++subpath) {
      if (!is_plain[subpath]) continue;
      for (const auto step : graph_.walks[subpath]) unused_.remove(step.edge);
      loops.push_back(graph_.subpath_along(graph_.walks[subpath]));
    }
  }

  void close_loose_ends() {
    for (Index start = 0; start < graph_.places.size(); ++start) {
      if (unused_.degree(start) != 1) continue;
      LineGraph::Walk walk;
      for (Index place = start; unused_.degree(place) > 0; place = graph_.target(walk.back())) {
        walk.push_back(unused_.take_step(place));
      }
      Subpath& loop = loops.emplace_back(graph_.subpath_along(walk));
      loop.stretches.push_back({loop.end(), loop.start()});
    }
  }

  void set_aside_loose_ends() {
    for (Index start = 0; start < graph_.places.size(); ++start) {
      for (Index place = start; unused_.degree(place) == 1;) {
        const auto step = unused_.take_step(place);
        rest.push_back(graph_.stretch_of(step));
        place = graph_.target(step);
      }
    }
  }

  /// Lines that are connected to a place where an odd number meet have no inside by the even-odd rule.
  void set_aside_forks() {
    const std::vector<Index> components = unused_.components();
    std::vector<bool> forks(components.size());
    for (Index place = 0; place < components.size(); ++place) {
      if (unused_.degree(place) % 2 != 0) forks[components[place]] = true;
    }
    for (Index edge = 0; edge < graph_.edges.size(); ++edge) {
      if (!unused_.has(edge) || !forks[components[graph_.edges[edge].from]]) continue;
      unused_.remove(edge);
      rest.push_back(graph_.edges[edge].stretch);
    }
  }

  void take_loops() {
    for (const LineGraph::Walk& walk : unused_.take_loops()) loops.push_back(graph_.subpath_along(walk));
  }

  std::vector<Subpath> loops;
  std::vector<Stretch> rest;

 private:
  /// Removes what a closed walk draws out and back again, such as the slit that leads to a hole.
  /// Returns whether the walk repeats any edge.
  bool remove_slits(std::span<const LineGraph::Step> walk, std::span<const Index> owners) {
    std::map<Index, int> balances;
    for (const auto step : walk) balances[step.edge] += step.backward ? -1 : 1;
    // A walk that does nothing else is a line drawn twice.
    const bool encloses = std::ranges::any_of(balances, [](const auto& entry) { return entry.second != 0; });
    for (const auto& [edge, balance] : balances) {
      if (encloses && balance == 0 && owners[edge] == no_index) unused_.remove(edge);
    }
    return balances.size() < walk.size();
  }

  const LineGraph& graph_;
  EdgeSet unused_;
};

}  // namespace

std::vector<Contour> joined_contours(std::vector<Subpath> lines, LooseEnds loose_ends, Warnings& warnings) {
  const double gap = gap_for(stretches_of(lines));
  // Of two copies the first gives the course, so true arcs go before chords.
  std::stable_partition(lines.begin(), lines.end(), [](const Subpath& line) {
    return std::ranges::none_of(line.stretches, &Stretch::approximate);
  });
  const LineGraph graph(lines, CutAt::overlaps, gap);
  LoopFinder finder(graph);
  finder.take_closed_subpaths();
  if (loose_ends == LooseEnds::close) finder.close_loose_ends();
  finder.set_aside_loose_ends();
  finder.set_aside_forks();
  finder.take_loops();

  std::vector<Contour> contours;
  for (const Subpath& loop : enclosing_loops(std::move(finder.loops), finder.rest, gap, warnings)) {
    add_contour(loop.stretches, gap, contours);
  }
  return contours;
}

}  // namespace tenon
