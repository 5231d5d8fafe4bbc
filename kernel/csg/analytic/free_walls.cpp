#include "kernel/csg/analytic/free_walls.hpp"

#include "kernel/base/tolerances/analytic.hpp"
#include "kernel/geometry/surfaces/tiling.hpp"

namespace tenon::analytic {

FreeWalls::FreeWalls(const Model& model) : model_(model) {
  std::vector<bool> is_free(model.interiors.size());
  for (const Patch& patch : model.patches)
    is_free[patch.primitive] = is_free[patch.primitive] || patch.own_surface.tiling() != nullptr;
  std::vector<Box> boxes;
  for (const Patch& patch : model.patches) {
    if (!is_free[patch.primitive] || model.surfaces[patch.surface].is_flat()) continue;
    patches_.push_back(&patch);
    boxes.push_back(grown(patch.box, tolerances::region_margin * length(patch.box.size())));
  }
  if (!boxes.empty()) tree_.emplace(boxes);
}

std::optional<FreeWalls::Nearest> FreeWalls::nearest(Point3 point) const {
  std::optional<Nearest> found;
  if (!tree_) return found;
  tree_->near({point, point}, [&](Index index) {
    const Surface& own = patches_[index]->own_surface;
    if (found && own.tiling() != nullptr && own.tiling()->is_clear(point, found->gap)) return;
    const double gap = std::abs(own.height(point));
    if (!found || gap < found->gap) found = {&model_.surfaces[patches_[index]->surface], gap};
  });
  return found;
}

}  // namespace tenon::analytic
