#pragma once

#include <optional>
#include <vector>

#include "kernel/base/support/box_tree.hpp"
#include "kernel/csg/analytic/model/model.hpp"

namespace tenon::analytic {

/// The curved patches of the primitives that have free forms. Their facets do not know them, so each is found by where
/// it lies, and how far it sags is measured.
class FreeWalls {
 public:
  struct Nearest {
    const Surface* surface = nullptr;  ///< In the model's table.
    double gap = 0;
  };

  explicit FreeWalls(const Model& model);

  std::size_t size() const { return patches_.size(); }
  std::optional<Nearest> nearest(Point3 point) const;

 private:
  const Model& model_;
  std::vector<const Patch*> patches_;
  std::optional<BoxTree> tree_;
};

}  // namespace tenon::analytic
