#include "eval/dag/recipe.hpp"

#include "kernel/base/support/overloaded.hpp"

namespace tenon {
namespace {

template <typename... Kinds>
bool is_any(const Recipe& recipe) {
  return (std::holds_alternative<Kinds>(recipe) || ...);
}

const char* operation_name(Operation operation) {
  if (operation == Operation::unite) return "union";
  return operation == Operation::intersect ? "intersection" : "difference";
}

}  // namespace

Dimension result_dimension(const Recipe& recipe, Dimension operands) {
  if (is_any<ExtrudeOptions, RevolveOptions, LinearExtrude, RotateExtrude, Path, Helix, recipes::Loft, Wrapping>(
          recipe))
    return Dimension::solid;
  if (is_any<recipes::Section, recipes::Projection>(recipe)) return Dimension::profile;
  return operands;
}

std::string_view recipe_name(const Recipe& recipe) {
  return std::visit(Overloaded{
                        [](const recipes::Leaf&) { return "primitive"; },
                        [](const recipes::Boolean& boolean) { return operation_name(boolean.operation); },
                        [](const ExtrudeOptions&) { return "extrude"; },
                        [](const RevolveOptions&) { return "revolve"; },
                        [](const LinearExtrude&) { return "extrude"; },
                        [](const RotateExtrude&) { return "revolve"; },
                        [](const Path&) { return "sweep"; },
                        [](const Helix&) { return "sweep"; },
                        [](const recipes::Loft&) { return "loft"; },
                        [](const Wrapping&) { return "wrap"; },
                        [](const recipes::OnPlane&) { return "on"; },
                        [](const recipes::Hull&) { return "hull"; },
                        [](const recipes::Minkowski&) { return "minkowski"; },
                        [](const OffsetOptions&) { return "offset"; },
                        [](const recipes::FillHoles&) { return "fill"; },
                        [](const recipes::Section&) { return "section"; },
                        [](const recipes::Projection&) { return "project"; },
                        [](const recipes::Resize&) { return "resize"; },
                        [](const recipes::Edit& edit) { return edit.name.data(); },
                    },
                    recipe);
}

bool is_blend(const Node& node) {
  const auto* edit = std::get_if<recipes::Edit>(&node.recipe);
  return edit != nullptr && (edit->name == "fillet" || edit->name == "chamfer");
}

std::string_view shape_name(const Shape& shape) {
  return std::visit(
      Overloaded{
          [](const shapes::Block&) { return "block"; },
          [](const shapes::Frustum& frustum) { return frustum.bottom == frustum.top ? "cylinder" : "cone"; },
          [](const shapes::Ball&) { return "sphere"; },
          [](const shapes::Halfspace&) { return "half-space"; },
          [](const shapes::Extrusion&) { return "extrusion"; },
          [](const shapes::Revolution&) { return "revolution"; },
          [](const shapes::Mesh&) { return "polyhedron"; },
          [](const shapes::Boundary&) { return "evaluated part"; },
      },
      shape);
}

}  // namespace tenon
