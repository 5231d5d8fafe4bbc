#pragma once

#include <vector>

#include "io/assembly.hpp"
#include "io/parts_list.hpp"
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

/// For each solid of a layout, the product that it is, and where that lies.
struct Repeats {
  PartLabel label;
  std::vector<Transform> placements;
};

std::vector<Repeats> repeats_in(const Layout& layout);

/// A row of the parts list, with its solid and its places.
struct Item {
  PartsListRow row;
  Geometry solid;
  std::vector<Transform> placements;
};

/// Those that are not empty. Throws if all are.
std::vector<Item> items_of(const Model& model, Dag& dag, Evaluator& evaluator);

}  // namespace tenon
