#pragma once

#include <span>

#include "eval/evaluation/flatten.hpp"
#include "eval/evaluation/flush_stand_ins.hpp"
#include "eval/evaluation/stretched_edits.hpp"
#include "kernel/modelling/context.hpp"

namespace tenon {

/// Turns any geometry into one expression over primitives, for one purpose.
/// Each extrusion, hull or other construction is worked out once, when it is first needed.
///
/// Two kinds of node are evaluated first, and become one primitive that holds their boundary: those that are shared so
/// often that unfolding them would explode, and edited solids under a map that would tear them (`StretchedEdits`).
class Lowering {
 public:
  Lowering(Dag& dag, const ConstructionContext& context);
  Lowering(const Lowering&) = delete;
  Lowering& operator=(const Lowering&) = delete;

  const ConstructionContext& context() const { return context_; }

  Flattened expression_of(Geometry geometry);

  /// False if the node's expression is sure to be the same for both purposes.
  bool depends_on_purpose(NodeId id) const;

 private:
  void construct_under(NodeId root);
  void construct(std::span<const NodeId> independent);
  PlacedSubstitute stretched_substitute() const;

  Flattened unfold(Geometry root) const;
  Flattened unfold_with_leaves(Geometry root) const;
  Flattened within_limits(Geometry root, const Substitutes& substitutes) const;

  Dag& dag_;
  ConstructionContext context_;
  Substitutes constructions_;
  StretchedEdits stretched_;  ///< It is told of no tools for a mesh.
  FlushStandIns stand_ins_;
};

}  // namespace tenon
