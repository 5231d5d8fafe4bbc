#pragma once

#include <string>

#include "eval/dag/dag.hpp"
#include "eval/evaluation/evaluator.hpp"
#include "eval/evaluation/redundancy.hpp"

namespace tenon {

/// Lines for a person: which primitives were dropped, where they were written, and why.
std::string explanation(const Dag& dag, const RedundancyReport& report);

/// The same for the solids that were blended on the way to `root`, where any primitive was dropped.
std::string explanation_under_blends(const Dag& dag, Geometry root, Evaluator& evaluator);

/// The DAG under `root` in Graphviz's language, with the dropped nodes marked.
std::string dot_drawing(const Dag& dag, Geometry root, const RedundancyReport& report);

}  // namespace tenon
