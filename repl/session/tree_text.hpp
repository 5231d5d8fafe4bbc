#pragma once

#include <string>

#include "eval/dag/dag.hpp"

namespace tenon {

/// The DAG under `root` as an indented tree, cut short where it is large. A shared node is spelt out once.
std::string tree_text(const Dag& dag, Geometry root);

}  // namespace tenon
