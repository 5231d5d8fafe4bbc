#pragma once

#include <vector>

#include "kernel/editing/topology.hpp"
#include "kernel/support/box_tree.hpp"

namespace tenon::editing {

/// Finds where a solid touches itself along an edge. It goes by place, since the wedges there may share one edge,
/// have one each, or have edges of different lengths.
class TouchingEdges {
 public:
  /// The share of a coedge's length along which `against` looks.
  static constexpr double probe = 0.01;

  explicit TouchingEdges(const Topology& topology);

  const Topology& topology() const { return topology_; }

  /// The coedges, other than its partner, that run back along a coedge at a share of its way. By default that is off
  /// the very middle, where the other side of a symmetric part may have a vertex.
  std::vector<CoedgeId> against(CoedgeId coedge, double share = 0.45) const;

 private:
  const Topology& topology_;
  BoxTree tree_;
};

}  // namespace tenon::editing
