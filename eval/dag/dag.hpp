#pragma once

#include <functional>
#include <memory>
#include <span>
#include <vector>

#include "eval/dag/geometry.hpp"
#include "kernel/csg/expression/csg.hpp"
#include "lang/source.hpp"

namespace tenon {

struct Node;
struct Recipe;

/// The CSG DAG. Nodes are hash-consed: building the same thing twice gives the same node. Placements and source
/// ranges lie on the edges, so that a node is shared, and evaluated once, wherever it is put and written.
class Dag {
 public:
  Dag();
  Dag(const Dag&) = delete;
  Dag& operator=(const Dag&) = delete;
  ~Dag();

  /// `resolution` tells how finely the numbers were given.
  Geometry solid(Shape shape, SourceRange range, double resolution = resolutions::script);
  Geometry profile(Outline outline, SourceRange range, double resolution = resolutions::script);
  Geometry empty(Dimension dimension, SourceRange range);

  /// `map` must not be singular, and for a profile that is on no plane it must take z = 0 to itself; see `keeps_plane`.
  Geometry placed(Geometry geometry, const Transform& map);

  /// A Boolean of one or more operands of the same dimension.
  Geometry combine(Operation operation, std::span<const Geometry> operands, SourceRange range);

  /// An extrusion, a hull or another of the recipes in `recipe.hpp`.
  Geometry construct(Recipe recipe, std::span<const Geometry> operands, SourceRange range);

  /// Operands have lower numbers than the nodes that use them. References stay valid while the DAG grows.
  const Node& node(NodeId id) const;
  std::size_t edge_count() const;
  std::size_t operand_count(NodeId id) const;
  Geometry operand(NodeId id, std::size_t position) const;
  std::vector<Geometry> operands(NodeId id) const;

  /// `root` and the nodes under it, operands first. The search does not enter a node that is not `wanted`.
  std::vector<NodeId> reachable(NodeId root, const std::function<bool(NodeId)>& wanted = {}) const;

  const Transform& placement(PlacementId id) const;

  /// A new id for a range.
  SourceId source(SourceRange range);

  /// For the ids on edges, primitives, faces, warnings and errors.
  SourceRange range(SourceId id) const;

  /// The one copy of this shape, so that the kernel prepares it once.
  std::shared_ptr<const Shape> share(const std::shared_ptr<const Shape>& shape);

 private:
  struct Tables;
  std::unique_ptr<Tables> tables_;
};

/// Whether `map` takes the plane z = 0 to itself, and so can place a profile.
bool keeps_plane(const Transform& map);

}  // namespace tenon
