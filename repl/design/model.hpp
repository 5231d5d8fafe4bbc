#pragma once

#include <optional>
#include <vector>

#include "eval/evaluation/evaluator.hpp"
#include "eval/interpreter/value.hpp"
#include "io/part.hpp"

namespace tenon {

/// The geometry that a script gives: a solid or a profile, a part, or a list of them.
struct Model {
  struct Piece {
    PartLabel label;
    Geometry geometry;
  };

  Geometry whole;             ///< The union of the pieces.
  std::vector<Piece> pieces;  ///< One for each single part, and one for all that is in no part.
  List parts;                 ///< The same as values, with their assemblies whole.
  List drawings, undrawn;     ///< The result's values that are drawings, and the others.
  SourceRange range;

  bool is_profile() const { return whole.dimension == Dimension::profile; }
};

/// Nothing if `result` is a value of another kind.
std::optional<Model> model_of(const Value& result, SourceRange range, Dag& dag);

[[noreturn]] void refuse_empty(const Model& model);

/// The boundaries of the pieces that are not empty; a profile is shown as a thin plate. Throws if all are empty.
std::vector<Part> parts_of(const Model& model, Dag& dag, Evaluator& evaluator);

}  // namespace tenon
