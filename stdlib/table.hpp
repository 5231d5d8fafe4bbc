#pragma once

#include <vector>

#include "eval/interpreter/builtin.hpp"

namespace tenon {

/// Every built-in, in the order of the reference.
const std::vector<BuiltinGroup>& builtin_table();

}  // namespace tenon
