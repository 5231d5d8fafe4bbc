#pragma once

#include <vector>

#include "eval/evaluation/evaluator.hpp"

namespace tenon {

/// The pieces of a solid that hang together by more than edges and points, ordered by the low corners of their boxes.
/// They keep their true surfaces. Where that fails, a piece is a mesh that is marked as approximate; and where even
/// the facets hang together, it is a `GeometryError`.
std::vector<Geometry> connected_parts(Geometry solid, Dag& dag, Evaluator& evaluator, SourceRange range);

}  // namespace tenon
