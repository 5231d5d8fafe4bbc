#include "kernel/csg/csg.hpp"

namespace tenon {

Box bounds(const Csg& csg) {
  std::vector<Box> stack;
  for (const Term& term : csg.formula) {
    if (term.operation == Operation::primitive) {
      const Primitive& primitive = csg.primitives[term.value];
      stack.push_back(bounds(*primitive.shape, primitive.placement));
      continue;
    }
    const std::size_t first = stack.size() - term.value;
    for (std::size_t operand = first + 1; operand < stack.size(); ++operand) {
      if (term.operation == Operation::unite) stack[first].include(stack[operand]);
      if (term.operation == Operation::intersect) stack[first] = common(stack[first], stack[operand]);
    }
    stack.resize(first + 1);
  }
  return stack.empty() ? Box{} : stack.back();
}

}  // namespace tenon
