#include "eval/interpreter/booleans.hpp"

#include "stdlib/groups.hpp"

namespace tenon {
namespace {

// The items of one list, or else the arguments themselves.
std::vector<Argument> operands_of(const Call& call) {
  std::vector<Argument> given = call["shapes"].items();
  return given.size() == 1 && given.front().value().list() != nullptr ? given.front().items() : given;
}

Value unite(Call& call) {
  std::vector<Geometry> operands;
  if (gather_geometry(call["shapes"].value(), operands) != nullptr) {
    for (const Argument& operand : operands_of(call)) operand.geometries();  // Names the item at fault.
  }
  return combined(call.dag(), Operation::unite, std::move(operands), call.range());
}

Value intersect(Call& call) {
  std::vector<Geometry> operands;
  for (const Argument& operand : operands_of(call)) operands.push_back(operand.geometry());
  if (operands.empty()) call.fail("the intersection of no shapes would be all of space");
  return combined(call.dag(), Operation::intersect, std::move(operands), call.range());
}

}  // namespace

BuiltinGroup boolean_builtins() {
  return {"Booleans",
          {
              {"union(shapes...)", "The union of a list of solids, or of profiles. That of an empty list is empty.",
               "union([for i in 0..<3: block(1, 1, 1).translate([2 * i, 0, 0])])", unite},
              {"intersection(shapes...)", "What all the solids, or all the profiles, of a list have in common.",
               "intersection([for a in [0, 30, 60]: block(2, 2, 1, center = true).rotate(a)])", intersect},
          }};
}

}  // namespace tenon
