#include "eval/interpreter/booleans.hpp"

#include <algorithm>

#include "eval/dag/sketch.hpp"
#include "eval/interpreter/parts.hpp"
#include "lang/diagnostic.hpp"

namespace tenon {
namespace {

const Value* first_leaf(const Value& value) {
  if (is_part(value)) return first_leaf(*value.field("solid"));
  if (value.list() == nullptr) return &value;
  for (const Value& item : *value.list()) {
    if (const Value* leaf = first_leaf(item)) return leaf;
  }
  return nullptr;
}

}  // namespace

Sketch in_one_plane(Dag& dag, std::span<Geometry> profiles, SourceRange range) {
  const auto first = std::ranges::find_if(profiles, [&](Geometry profile) { return is_on_plane(dag, profile); });
  if (first == profiles.end()) return {profiles.front()};
  const Sketch common = sketch_of(dag, *first);
  for (Geometry& profile : profiles) {
    if (profile.node == dag.empty(Dimension::profile, range).node) continue;
    const std::optional<Geometry> flat = sketch_of(dag, profile).seen_from(dag, common.frame());
    if (!flat)
      throw ScriptError("these profiles do not lie in one plane; combine them first, and then use 'on'", range);
    profile = *flat;
  }
  return common;
}

bool holds_geometry(const Value& value) {
  const Value* leaf = first_leaf(value);
  return leaf != nullptr && leaf->geometry() != nullptr;
}

const Value* gather_geometry(const Value& value, std::vector<Geometry>& found) {
  if (const Geometry* geometry = value.geometry()) {
    found.push_back(*geometry);
    return nullptr;
  }
  if (is_part(value)) return gather_geometry(*value.field("solid"), found) == nullptr ? nullptr : &value;
  if (value.list() == nullptr) return &value;
  for (const Value& item : *value.list()) {
    if (const Value* other = gather_geometry(item, found)) return other;
  }
  return nullptr;
}

std::optional<Geometry> with_dimension(Dag& dag, Geometry geometry, Dimension dimension) {
  if (geometry.dimension == dimension) return geometry;
  const SourceRange range = dag.range(geometry.source);
  if (geometry.node != dag.empty(geometry.dimension, range).node) return std::nullopt;
  return dag.empty(dimension, range);
}

Geometry combined(Dag& dag, Operation operation, std::vector<Geometry> operands, SourceRange range) {
  if (operands.empty()) return dag.empty(Dimension::solid, range);
  if (operands.size() == 1) return operands.front();
  const auto all_become = [&](Dimension dimension) {
    return std::ranges::all_of(operands, [&](Geometry& operand) {
      operand = with_dimension(dag, operand, dimension).value_or(operand);
      return operand.dimension == dimension;
    });
  };
  if (!all_become(Dimension::solid) && !all_become(Dimension::profile)) {
    throw ScriptError("cannot combine a solid with a profile; 'extrude' or 'revolve' makes a solid of a profile",
                      range);
  }
  const Sketch plane = in_one_plane(dag, operands, range);
  return plane.in_place(dag, dag.combine(operation, operands, range));
}

}  // namespace tenon
