#include "eval/evaluation/lowering.hpp"

#include <algorithm>
#include <exception>

#include "eval/dag/recipe.hpp"
#include "eval/evaluation/blaming.hpp"
#include "eval/evaluation/boundary_leaf.hpp"
#include "eval/evaluation/follow_recipe.hpp"
#include "kernel/base/support/limits.hpp"
#include "kernel/base/support/parallel.hpp"
#include "kernel/boundary/rays/indexed_brep.hpp"
#include "kernel/csg/expression/composition.hpp"
#include "kernel/modelling/profiles/profile.hpp"

namespace tenon {
namespace {

/// Flattening may take this many steps more than the DAG's own size explains. Beyond that, sharing has exploded.
constexpr std::size_t spare_steps = 250'000;

/// Where it has, a shared node of more primitives than this is evaluated once, and its boundary is placed.
constexpr double largest_unfolded = 64;

/// The same on true surfaces, where the work grows with the cube of the number of copies that overlap.
constexpr double largest_unfolded_curved = 8;

/// More hulls than this are usually links of a chain. Their developable walls would all but touch, and take minutes.
constexpr std::ptrdiff_t most_wrapped_hulls = 100;

/// The primitives under the root, with each copy counted.
double unfolded_count(const Dag& dag, NodeId root, const Substitutes& substitutes) {
  const auto is_unfolded = [&](NodeId id) { return !substitutes.contains(id.index); };
  std::unordered_map<Index, double> counts;
  const auto count_of = [&](NodeId id) {
    const std::size_t substituted = is_unfolded(id) ? 0 : substitutes.at(id.index).primitives.size();
    return std::max({counts[id.index], static_cast<double>(substituted), 1.0});
  };
  for (const NodeId id : dag.reachable(root, is_unfolded)) {
    double count = 0;
    for (const Geometry& operand : dag.operands(id)) count += count_of(operand.node);
    counts[id.index] = is_unfolded(id) ? count : 0;
  }
  return count_of(root);
}

/// Roughly how many corners a primitive brings, if that has no small bound.
std::size_t corner_count(const Shape& shape) {
  if (const auto* mesh = std::get_if<shapes::Mesh>(&shape)) return mesh->boundary.points.size();
  const auto* boundary = std::get_if<shapes::Boundary>(&shape);
  // Finding an edge on true surfaces takes the memory of several facets.
  return boundary != nullptr ? 8 * boundary->solid->brep.edges.size() : 0;
}

}  // namespace

Lowering::Lowering(Dag& dag, const ConstructionContext& context)
    : dag_(dag), context_(context), stretched_(dag, context_, [this](Geometry root) { return unfold(root); }) {}

Flattened Lowering::expression_of(Geometry geometry) {
  if (dag_.node(geometry.node).constructed) construct_under(geometry.node);
  stretched_.make_leaves_under(geometry);
  return unfold(geometry);
}

bool Lowering::depends_on_purpose(NodeId id) const {
  // Flattening takes at most two steps for each primitive.
  return dag_.node(id).constructed || dag_.node(id).primitive_count > spare_steps / 2 + dag_.edge_count();
}

PlacedSubstitute Lowering::stretched_substitute() const {
  return [this](NodeId id, const Transform& map) { return stretched_.leaf_for(id, map); };
}

void Lowering::construct_under(NodeId root) {
  const auto is_pending = [&](NodeId id) { return dag_.node(id).constructed && !constructions_.contains(id.index); };
  if (!is_pending(root)) return;
  // A construction waits for those under it. Those with the same number of others under them run side by side.
  std::unordered_map<Index, std::size_t> depths;
  std::vector<std::vector<NodeId>> rounds;
  for (const NodeId id : dag_.reachable(root, is_pending)) {
    std::size_t depth = 0;
    for (const Geometry& operand : dag_.operands(id)) {
      if (is_pending(operand.node)) depth = std::max(depth, depths[operand.node.index]);
    }
    if (is_construction(dag_.node(id))) {
      if (depth == rounds.size()) rounds.emplace_back();
      rounds[depth++].push_back(id);
    }
    depths[id.index] = depth;
  }
  for (const std::vector<NodeId>& round : rounds) construct(round);
}

void Lowering::construct(std::span<const NodeId> independent) {
  for (const NodeId id : independent) {
    for (const Geometry& operand : dag_.operands(id)) stretched_.make_leaves_under(operand);
  }
  const auto is_hull = [&](NodeId id) {
    return dag_.node(id).dimension == Dimension::solid && std::holds_alternative<recipes::Hull>(dag_.node(id).recipe);
  };
  ConstructionContext context = context_;
  context.wraps_hulls = std::ranges::count_if(independent, is_hull) <= most_wrapped_hulls;
  std::vector<Csg> results(independent.size()), originals(independent.size());
  std::vector<std::vector<Index>> tools(independent.size());
  std::vector<std::exception_ptr> errors(independent.size());
  parallel_for(independent.size(), [&](std::size_t index) {
    context_.cancellation.check();
    const Node& node = dag_.node(independent[index]);
    try {
      std::vector<Csg> operands;
      for (const Geometry& operand : dag_.operands(independent[index])) operands.push_back(unfold(operand).csg);
      results[index] = blaming(node.source, [&] { return follow_recipe(node, operands, context); });
      const auto* edit = std::get_if<recipes::Edit>(&node.recipe);
      if (context_.purpose == Purpose::mesh || edit == nullptr) return;
      if (edit->name == stand_in_edit) {
        originals[index] = std::move(operands.front());
      } else {
        tools[index] = round_tools(results[index], operands);
      }
    } catch (const GeometryError&) {
      errors[index] = std::current_exception();  // The first in the source is reported, whichever thread is quicker.
    }
  });
  for (std::size_t index = 0; index < independent.size(); ++index) {
    if (errors[index]) std::rethrow_exception(errors[index]);
    for (Primitive& primitive : results[index].primitives) primitive.shape = dag_.share(primitive.shape);
    stand_ins_.note(originals[index], results[index]);
    for (const Index tool : tools[index])
      stretched_.add_tool(independent[index], results[index].primitives[tool].shape.get());
    constructions_.emplace(independent[index].index, std::move(results[index]));
  }
}

Flattened Lowering::unfold(Geometry root) const {
  Flattened flattened = unfold_with_leaves(root);
  stand_ins_.spread(flattened.csg, context_);
  return flattened;
}

Flattened Lowering::unfold_with_leaves(Geometry root) const {
  if (auto whole = flatten(dag_, root, constructions_, stretched_substitute(), spare_steps + 2 * dag_.edge_count()))
    return std::move(*whole);

  const std::vector<NodeId> nodes =
      dag_.reachable(root.node, [&](NodeId id) { return !is_construction(dag_.node(id)); });
  std::unordered_map<Index, int> uses;
  for (const NodeId id : nodes) {
    for (const Geometry& operand : dag_.operands(id)) ++uses[operand.node.index];
  }
  Substitutes substitutes = constructions_;
  std::unordered_map<Index, double> sizes;
  for (const NodeId id : nodes) {
    double size = 0;
    for (const Geometry& operand : dag_.operands(id)) size += std::max(sizes[operand.node.index], 1.0);
    sizes[id.index] = size;
    if (size <= std::min(largest_unfolded, largest_unfolded_curved) || uses[id.index] < 2) continue;
    const Node& node = dag_.node(id);
    const Csg csg = within_limits({.node = id, .source = node.source}, substitutes).csg;
    const bool is_curved = context_.purpose == Purpose::exact && node.dimension == Dimension::solid && has_curves(csg);
    if (size <= largest_unfolded && !(is_curved && has_box(csg))) continue;
    substitutes[id.index] = blaming(node.source, [&] {
      if (node.dimension == Dimension::profile) return csg_of(outline_of(csg, context_));
      // Facets serve where they lose nothing, since they are much cheaper.
      return is_curved ? boundary_leaf(csg, context_) : csg_of(boundary_of(csg, context_));
    });
    sizes[id.index] = 1;
  }
  return within_limits(root, substitutes);
}

/// Flattens what could not be made any smaller, or refuses it.
Flattened Lowering::within_limits(Geometry root, const Substitutes& substitutes) const {
  constexpr double most_primitives = 5e6;
  if (unfolded_count(dag_, root.node, substitutes) > most_primitives)
    throw GeometryError("this unfolds into more primitives than the limit of 5 million", root.source);
  std::optional<Flattened> flattened =
      flatten(dag_, root, substitutes, stretched_substitute(), std::numeric_limits<std::size_t>::max());
  double corners = 0;
  for (const Primitive& primitive : flattened->csg.primitives) corners += corner_count(*primitive.shape);
  blaming(root.source, [&] { check_facet_count(2 * corners, "placing the shared parts of this"); });
  return std::move(*flattened);
}

}  // namespace tenon
