#pragma once

#include <span>

#include "eval/dag/recipe.hpp"

namespace tenon {

/// What a node that is neither a leaf nor a Boolean makes of its operands' expressions.
Csg follow_recipe(const Node& node, std::span<const Csg> operands, const ConstructionContext& context);

}  // namespace tenon
