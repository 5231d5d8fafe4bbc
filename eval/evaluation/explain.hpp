#pragma once

#include <functional>
#include <string>

#include "eval/dag/dag.hpp"
#include "eval/evaluation/redundancy.hpp"

namespace tenon {

/// Gives "file:line:column" for a range.
using PlaceNamer = std::function<std::string(SourceRange)>;

/// Lines for a person: which primitives were dropped, where they were written, and why.
std::string explanation(const Dag& dag, const RedundancyReport& report, const PlaceNamer& name_of);

/// The DAG under `root` in Graphviz's language, with the dropped nodes marked.
std::string dot_drawing(const Dag& dag, Geometry root, const RedundancyReport& report, const PlaceNamer& name_of);

}  // namespace tenon
