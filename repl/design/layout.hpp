#pragma once

#include <vector>

#include "io/assembly.hpp"
#include "repl/design/model.hpp"

namespace tenon {

/// A model as products and their instances. Parts are one product if they have one label, and if one is a moved or
/// turned copy of the other.
struct Layout {
  Assembly assembly;
  std::vector<Geometry> solids;  ///< Each where it was before its last moves and turns.

  /// Whether some part nests or repeats.
  bool is_assembly() const;
};

Layout layout_of(const Model& model, Dag& dag);

}  // namespace tenon
