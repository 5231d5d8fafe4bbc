#pragma once

#include <functional>
#include <set>
#include <span>
#include <unordered_map>
#include <utility>
#include <vector>

#include "eval/evaluation/flatten.hpp"
#include "kernel/modelling/context.hpp"

namespace tenon {

/// The numbers of the round primitives that an edit has added to those of its operands.
std::vector<Index> round_tools(const Csg& result, std::span<const Csg> operands);

/// Keeps edited solids whole under an uneven scale or a shear, by making leaves of them.
///
/// An edit is a Boolean with *tools*, and a tool may lie on a curved surface of the solid or of another tool. If a map
/// makes a free form of that *fitted* surface, each of the two primitives gets facets of its own wherever those have to
/// stand in, as for a later edit, and the tool leaves slivers behind or cuts some loose. The map *tears* such a solid,
/// unless the solid is evaluated first and its boundary is stretched as a whole. Only B-reps need this: the tools for a
/// mesh have margins.
class StretchedEdits {
 public:
  /// Gives an expression with the leaves that have been made so far.
  using Unfold = std::function<Flattened(Geometry)>;

  StretchedEdits(const Dag& dag, const ConstructionContext& context, Unfold unfold)
      : dag_(dag), context_(context), unfold_(std::move(unfold)) {}

  void add_tool(NodeId edit, const Shape* shape) { tools_[edit.index].insert(shape); }

  /// Makes the leaves that `root` needs. The constructions under it must have been worked out.
  void make_leaves_under(Geometry root);

  /// What stands for a node under a map that tears it, or null.
  const Csg* leaf_for(NodeId id, const Transform& map) const;

 private:
  struct Leaf {
    Csg csg;
    std::vector<Surface> fitted;
  };

  void make_leaves_if_torn(Geometry use);
  std::set<NodeId> torn_nodes(Geometry use);
  void make_leaf(NodeId id);
  Flattened unfold_unplaced(NodeId id) const;
  NodeId origin_of(NodeId root, OperandId edge) const;
  bool is_tool(NodeId root, const Flattened& flattened, Index primitive);

  const Dag& dag_;
  const ConstructionContext& context_;
  Unfold unfold_;

  // By the nodes' numbers.
  std::unordered_map<Index, std::set<const Shape*>> tools_;      ///< The round ones that an edit adds.
  std::unordered_map<Index, std::set<const Shape*>> all_tools_;  ///< With those of the edits under it.
  std::unordered_map<Index, Leaf> leaves_;

  // These are marked only when their work is done, since it may be cancelled.
  std::set<NodeId> searched_;                        ///< Nodes whose torn operands have their leaves.
  std::set<std::pair<NodeId, PlacementId>> tested_;  ///< Uses that have their leaves, if they are torn.
};

}  // namespace tenon
