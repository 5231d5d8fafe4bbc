#pragma once

#include <functional>
#include <vector>

#include "kernel/csg/analytic/model/model.hpp"

namespace tenon::analytic {

/// A box, with the expression as it reads in there: without the primitives that are constant or do not matter.
struct Cell {
  Box box;
  Formula formula;
  std::vector<Index> patches;  ///< Those of the formula's primitives that may meet the box, in rising order.
};

/// The part of `parent` within a box.
Cell narrowed(const Model& model, const Cell& parent, const Box& box);

Cell whole_cell(const Model& model);

/// Halves the model's world until each cell has few patches, so that all later work is local. A primitive that has no
/// patch in a cell is constant there, and the formula is pruned by that.
class Cells {
 public:
  Cells(const Model& model, Cancellation cancellation);

  const std::vector<Cell>& all() const { return cells_; }

  /// The cell that holds a point, or the nearest to one outside the world.
  const Cell& at(Point3 point) const;

  /// The cells with patches that a span may pass through.
  std::vector<Index> along(const Span& span) const;

 private:
  struct Branch;
  struct Node {
    Box box;
    std::size_t axis = 0;
    Index low = no_index, high = no_index;  ///< Other nodes; or none, and then `cell` counts.
    Index cell = no_index;
  };

  Index add(Branch& branch);

  double margin_;
  std::vector<Node> nodes_;
  std::vector<Cell> cells_;
};

}  // namespace tenon::analytic
