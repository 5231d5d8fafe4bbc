#pragma once

#include "eval/evaluation/pruning.hpp"

namespace tenon {

/// The terms that are redundant because a convex primitive among the operands of an operation holds another operand.
/// They can all go together: of two that hold each other, the first stays.
std::vector<Finding> find_enclosures(const FormulaTree& tree, std::span<const Primitive> primitives,
                                     std::span<const Box> primitive_boxes, const Faceting& faceting);

}  // namespace tenon
