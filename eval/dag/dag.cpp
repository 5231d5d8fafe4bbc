#include "eval/dag/dag.hpp"

#include <algorithm>
#include <boost/graph/adjacency_list.hpp>
#include <deque>
#include <unordered_set>

#include "eval/dag/hashing.hpp"
#include "eval/dag/recipe.hpp"
#include "kernel/base/tolerances/policy.hpp"
#include "kernel/csg/shapes/prism.hpp"

namespace tenon {
namespace {

/// An edge runs from a node to one of its operands.
struct Use {
  PlacementId placement;
  SourceId source;
};

using Graph = boost::adjacency_list<boost::vecS, boost::vecS, boost::directedS, boost::no_property, Use>;

/// Whether the operands have one uneven scale or shear, and some are edited. Such a solid may be stretched as a whole,
/// and whatever lies flush on its curved faces then has to be stretched with it.
bool are_edits_stretched_alike(const Dag& dag, std::span<const Geometry> operands) {
  const Transform& first = dag.placement(operands.front().placement);
  const auto is_stretched_alike = [&](const Geometry& operand) {
    const Transform& own = dag.placement(operand.placement);
    return own.x == first.x && own.y == first.y && own.z == first.z;
  };
  return std::ranges::any_of(operands, [&](const Geometry& operand) { return dag.node(operand.node).edited; }) &&
         !similarity_scale(first, rounding::placement) && std::ranges::all_of(operands, is_stretched_alike);
}

}  // namespace

struct Dag::Tables {
  Graph graph;
  std::deque<Node> nodes;  ///< For each vertex. Beside the graph, which moves its vertices as it grows.
  std::deque<Transform> placements;
  std::vector<std::shared_ptr<const Shape>> shapes;
  std::vector<SourceRange> ranges;
  std::size_t edge_count = 0;
  HashIndex node_index, placement_index, shape_index;

  SourceId note(SourceRange range) {
    ranges.push_back(range);
    return SourceId(ranges.size() - 1);
  }

  PlacementId intern(const Transform& map) {
    const Index index =
        placement_index.intern(hash_of(map), placements.size(), [&](Index known) { return placements[known] == map; });
    if (index == placements.size()) placements.push_back(map);
    return PlacementId(index);
  }

  template <typename Make>
  std::shared_ptr<const Shape> intern(const Shape& shape, const Make& make_copy) {
    const Index index =
        shape_index.intern(hash_of(shape), shapes.size(), [&](Index known) { return *shapes[known] == shape; });
    if (index == shapes.size()) shapes.push_back(make_copy());
    return shapes[index];
  }

  std::shared_ptr<const Shape> intern(Shape&& shape) {
    return intern(shape, [&] { return std::make_shared<const Shape>(std::move(shape)); });
  }

  Geometry operand(NodeId id, std::size_t position) const {
    const auto edge = *(out_edges(id.index, graph).first + static_cast<std::ptrdiff_t>(position));
    const std::size_t used = target(edge, graph);
    return {NodeId(used), graph[edge].placement, graph[edge].source, nodes[used].dimension};
  }

  bool matches(NodeId id, const Node& node, std::span<const Geometry> operands) const {
    const Node& known = nodes[id.index];
    if (known.dimension != node.dimension || known.resolution != node.resolution || known.recipe != node.recipe ||
        out_degree(id.index, graph) != operands.size()) {
      return false;
    }
    for (std::size_t position = 0; position < operands.size(); ++position) {
      if (operand(id, position) != operands[position]) return false;
    }
    return true;
  }

  Geometry intern(Node node, std::span<const Geometry> operands, SourceRange range) {
    node.source = note(range);
    const Index index = node_index.intern(hash_of(node.recipe, operands), nodes.size(),
                                          [&](Index known) { return matches(NodeId(known), node, operands); });
    const Geometry geometry{.node = NodeId(index), .source = node.source, .dimension = node.dimension};
    if (index == nodes.size()) {
      nodes.push_back(std::move(node));
      add_vertex(graph);
      edge_count += operands.size();
      for (const Geometry& used : operands) add_edge(index, used.node.index, Use{used.placement, used.source}, graph);
    }
    return geometry;
  }
};

Dag::Dag() : tables_(std::make_unique<Tables>()) { tables_->intern(Transform{}); }
Dag::~Dag() = default;

Geometry Dag::solid(Shape shape, SourceRange range, double resolution) {
  return tables_->intern({.recipe = recipes::Leaf{tables_->intern(std::move(shape))}, .resolution = resolution}, {},
                         range);
}

Geometry Dag::profile(Outline outline, SourceRange range, double resolution) {
  if (outline.contours.empty()) return empty(Dimension::profile, range);
  PlacedShape raised = prism(std::move(outline), 1);
  Node leaf{.recipe = recipes::Leaf{tables_->intern(std::move(raised.shape))},
            .dimension = Dimension::profile,
            .resolution = resolution};
  return placed(tables_->intern(std::move(leaf), {}, range), raised.placement);
}

Geometry Dag::empty(Dimension dimension, SourceRange range) {
  return tables_->intern(
      {.recipe = recipes::Boolean{}, .dimension = dimension, .resolution = resolutions::script, .primitive_count = 0},
      {}, range);
}

Geometry Dag::placed(Geometry geometry, const Transform& map) {
  const bool is_flat =
      geometry.dimension == Dimension::profile && !std::holds_alternative<recipes::OnPlane>(node(geometry.node).recipe);
  const Transform outer = is_flat ? planar_part(map) : map;
  geometry.placement = tables_->intern(outer * placement(geometry.placement));
  return geometry;
}

Geometry Dag::combine(Operation operation, std::span<const Geometry> operands, SourceRange range) {
  if (operands.size() == 1) return operands.front();
  const PlacementId common = operands.front().placement;
  const auto placed_alike = [&](const Geometry& operand) { return operand.placement == common; };
  const bool are_placed_alike = std::ranges::all_of(operands, placed_alike);
  if (common == PlacementId(0) || !(are_placed_alike || are_edits_stretched_alike(*this, operands)))
    return construct(recipes::Boolean{operation}, operands, range);
  // Below their common placement the operands are as their author drew them, and so have tight boxes.
  std::vector<Geometry> unplaced(operands.begin(), operands.end());
  for (Geometry& operand : unplaced) {
    const Vector3 shift = placement(operand.placement).origin - placement(common).origin;
    operand.placement =
        placed_alike(operand) ? PlacementId(0) : tables_->intern(translation(inverse(placement(common))(shift)));
  }
  Geometry result = construct(recipes::Boolean{operation}, unplaced, range);
  result.placement = common;
  return result;
}

Geometry Dag::construct(Recipe recipe, std::span<const Geometry> operands, SourceRange range) {
  const Dimension dimension = result_dimension(recipe, operands.front().dimension);
  const bool boolean = std::holds_alternative<recipes::Boolean>(recipe);
  Node made{.recipe = std::move(recipe), .dimension = dimension, .primitive_count = 0, .constructed = !boolean};
  made.edited = std::holds_alternative<recipes::Edit>(made.recipe);
  for (const Geometry& operand : operands) {
    const Node& used = node(operand.node);
    made.resolution = std::max(made.resolution, used.resolution);
    made.primitive_count = count_sum(made.primitive_count, used.primitive_count);
    made.constructed = made.constructed || used.constructed;
    made.edited = made.edited || (used.edited && dimension == Dimension::solid);
  }
  return tables_->intern(std::move(made), operands, range);
}

const Node& Dag::node(NodeId id) const { return tables_->nodes[id.index]; }
std::size_t Dag::edge_count() const { return tables_->edge_count; }
std::size_t Dag::operand_count(NodeId id) const { return out_degree(id.index, tables_->graph); }
Geometry Dag::operand(NodeId id, std::size_t position) const { return tables_->operand(id, position); }

std::vector<Geometry> Dag::operands(NodeId id) const {
  std::vector<Geometry> all(operand_count(id));
  for (std::size_t position = 0; position < all.size(); ++position) all[position] = operand(id, position);
  return all;
}

std::vector<NodeId> Dag::reachable(NodeId root, const std::function<bool(NodeId)>& wanted) const {
  // A set and not a colour for each vertex, so that a small part of a large DAG is quick to search.
  std::unordered_set<std::size_t> seen{root.index};
  std::vector<NodeId> found{root};
  for (std::size_t next = 0; next < found.size(); ++next) {
    for (const std::size_t used : boost::make_iterator_range(adjacent_vertices(found[next].index, tables_->graph))) {
      if ((!wanted || wanted(NodeId(used))) && seen.insert(used).second) found.emplace_back(used);
    }
  }
  std::ranges::sort(found);
  return found;
}

const Transform& Dag::placement(PlacementId id) const { return tables_->placements[id.index]; }
SourceId Dag::source(SourceRange range) { return tables_->note(range); }
SourceRange Dag::range(SourceId id) const { return id ? tables_->ranges[id.index] : SourceRange{}; }

std::shared_ptr<const Shape> Dag::share(const std::shared_ptr<const Shape>& shape) {
  return tables_->intern(*shape, [&] { return shape; });
}

bool keeps_plane(const Transform& map) {
  const double size = length(map.x) + length(map.y);
  return std::abs(map.x.z) + std::abs(map.y.z) <= rounding::construction * size &&
         std::abs(map.origin.z) <= rounding::construction * (size + length(as_vector(map.origin)));
}

}  // namespace tenon
