#pragma once

#include <span>
#include <vector>

#include "io/profile/drawing/cuts.hpp"

namespace tenon {

/// Subpaths as edges between the places where they meet. What is drawn several times is one edge, with the course of
/// the first.
class LineGraph {
 public:
  struct Edge {
    Stretch stretch;
    Index from = 0, to = 0;
  };

  /// An edge in one of its directions.
  struct Step {
    Index edge = 0;
    bool backward = false;
  };
  using Walk = std::vector<Step>;

  LineGraph(std::span<const Subpath> subpaths, CutAt where, double gap);

  Index origin(Step step) const { return step.backward ? edges[step.edge].to : edges[step.edge].from; }
  Index target(Step step) const { return origin({step.edge, !step.backward}); }
  Stretch stretch_of(Step step) const;
  Subpath subpath_along(std::span<const Step> walk) const;

  std::vector<Point2> places;
  std::vector<Edge> edges;
  Rows<Step> walks;    ///< For each subpath.
  Rows<Step> leaving;  ///< For each place.
};

/// Some of a graph's edges, to be taken away one by one.
class EdgeSet {
 public:
  EdgeSet(const LineGraph& graph, std::vector<bool> members);

  bool has(Index edge) const { return members_[edge]; }
  std::size_t degree(Index place) const { return degrees_[place]; }
  void remove(Index edge);

  /// Removes an edge that leaves a place, which must have one.
  LineGraph::Step take_step(Index place);

  /// Removes all edges as closed walks. Every degree must be even.
  std::vector<LineGraph::Walk> take_loops();

  /// For each place, the lowest place that it is connected to.
  std::vector<Index> components() const;

  /// The walks around the regions between the edges, each with its region on the left. The edges must not cross.
  std::vector<LineGraph::Walk> faces() const;

 private:
  LineGraph::Walk counter_clockwise_around(Index place) const;

  const LineGraph& graph_;
  std::vector<bool> members_;
  std::vector<std::size_t> degrees_;
};

}  // namespace tenon
