#include "stdlib/stand_in.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <optional>

#include "eval/dag/recipe.hpp"
#include "eval/evaluation/flush_stand_ins.hpp"
#include "kernel/csg/analytic/stand_ins.hpp"
#include "kernel/geometry/curves/path.hpp"
#include "kernel/geometry/outlines/true_sides.hpp"
#include "kernel/modelling/edit_tools/free_forms.hpp"
#include "kernel/modelling/profiles/profile.hpp"

namespace tenon {
namespace {

Csg profile_of_chords(std::span<const Csg> operands, const ConstructionContext& context) {
  Csg chords = csg_of(without_true_curves(outline_of(operands.front(), context)));
  chords.resolution = operands.front().resolution;
  return chords;
}

/// A sweep along curves, or a draft of them, made of their chords instead. The facets of its true walls are triangles,
/// too many of which meet at the rim for a blend to end there. Likewise an offset that may have made free
/// forms. Nothing for any other node.
std::optional<Geometry> made_of_chords(const Call& call, NodeId id) {
  Dag& dag = call.dag();
  const Node& node = dag.node(id);
  if (const auto* edit = std::get_if<recipes::Edit>(&node.recipe); edit != nullptr && edit->apply_with_facets) {
    recipes::Edit faceted{edit->name, edit->arguments, edit->apply_with_facets};
    return dag.construct(std::move(faceted), dag.operands(id), dag.range(node.source));
  }
  const auto is_plain = [](const Leg& leg) { return leg.span.curve.is_line_or_circle(); };
  const auto is_spline = [](const Leg& leg) { return leg.span.curve.kind == CurveKind::spline; };
  // The chords of a spline do not end in its own directions.
  if (const auto* path = std::get_if<Path>(&node.recipe);
      path != nullptr && !std::ranges::all_of(path->legs, is_plain) && std::ranges::none_of(path->legs, is_spline)) {
    return dag.construct(as_lines_and_arcs(*path, call.evaluator().settings().faceting.tolerance), dag.operands(id),
                         dag.range(node.source));
  }
  const auto* extrusion = std::get_if<ExtrudeOptions>(&node.recipe);
  if (extrusion == nullptr || extrusion->draft == 0) return std::nullopt;
  const Geometry chords =
      dag.construct(recipes::Edit{"chords", {}, profile_of_chords}, dag.operands(id), dag.range(node.source));
  return dag.construct(*extrusion, std::array{chords}, dag.range(node.source));
}

/// The same Booleans of what is made of chords.
NodeId with_chords(const Call& call, NodeId root) {
  Dag& dag = call.dag();
  std::map<NodeId, NodeId> changed;
  const auto is_wanted = [&](NodeId id) {
    return dag.node(id).constructed && dag.node(id).dimension == Dimension::solid;
  };
  for (const NodeId id : dag.reachable(root, is_wanted)) {
    const Node& node = dag.node(id);
    if (is_construction(node)) {
      if (const std::optional<Geometry> chords = made_of_chords(call, id)) changed.emplace(id, chords->node);
      continue;
    }
    std::vector<Geometry> operands = dag.operands(id);
    for (Geometry& operand : operands) {
      if (changed.contains(operand.node)) operand.node = changed.at(operand.node);
    }
    if (operands != dag.operands(id))
      changed.emplace(id, dag.construct(node.recipe, operands, dag.range(node.source)).node);
  }
  return changed.contains(root) ? changed.at(root) : root;
}

}  // namespace

Geometry stand_in_of(const Call& call, Geometry solid) {
  if (!editing::has_free_primitives(*call.evaluator().csg(solid))) return solid;
  solid.node = with_chords(call, solid.node);
  const recipes::Edit facets{stand_in_edit, {}, [](std::span<const Csg> operands, const ConstructionContext& context) {
                               return context.purpose == Purpose::exact
                                          ? analytic::with_stand_ins(operands.front(), context.faceting)
                                          : operands.front();
                             }};
  // A motion stays outside, so that the solid is still evaluated where it was drawn.
  const Transform& placement = call.dag().placement(solid.placement);
  const std::optional<double> scale = similarity_scale(placement, rounding::placement);
  const bool is_motion = scale && std::abs(*scale - 1) < rounding::placement;
  if (is_motion) solid.placement = PlacementId(0);
  const Geometry stand_in = call.dag().construct(facets, std::array{solid}, call.range());
  return is_motion ? call.dag().placed(stand_in, placement) : stand_in;
}

}  // namespace tenon
