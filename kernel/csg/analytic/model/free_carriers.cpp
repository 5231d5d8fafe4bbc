#include "kernel/csg/analytic/model/free_carriers.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "kernel/base/support/box_tree.hpp"
#include "kernel/base/support/disjoint_sets.hpp"
#include "kernel/geometry/surfaces/recognition.hpp"
#include "kernel/geometry/surfaces/tiling.hpp"

namespace tenon::analytic {
namespace {

/// Replaces the surfaces that are one by a common surface. Each lies in its box. Those of one file stay as it has them.
void share_surfaces(std::vector<Surface>& surfaces, const std::vector<Box>& boxes, std::span<const Index> files,
                    double tolerance, Cancellation cancellation) {
  const BoxTree tree(boxes);
  DisjointSets sets(surfaces.size());
  for (Index later = 0; later < surfaces.size(); ++later) {
    cancellation.check();
    std::vector<Index> neighbours;
    tree.near(boxes[later], [&](Index earlier) {
      const bool is_same_file = files[later] != no_index && files[earlier] == files[later];
      if (earlier < later && !is_same_file && overlap(boxes[earlier], boxes[later])) neighbours.push_back(earlier);
    });
    std::ranges::sort(neighbours);
    for (const Index earlier : neighbours) {
      const Index one = sets.find(earlier), other = sets.find(later);
      if (one == other) continue;
      if (std::optional<Surface> both = common_surface(surfaces[one], surfaces[other], tolerance)) {
        sets.join(one, other);
        surfaces[sets.find(one)] = std::move(*both);
      }
    }
  }
  for (Index index = 0; index < surfaces.size(); ++index) surfaces[index] = surfaces[sets.find(index)];
}

}  // namespace

FreeCarriers::FreeCarriers(std::span<const Patch> patches, double resolution, double tolerance,
                           Cancellation cancellation) {
  std::vector<Index> free, files;
  std::vector<Surface> surfaces;
  std::vector<Box> boxes;
  for (Index index = 0; index < patches.size(); ++index) {
    const Tiling* own = patches[index].own_surface.tiling();
    if (own == nullptr) continue;
    cancellation.check();
    const bool is_rough = rough_face(patches[index]) != nullptr;
    if (const std::optional<Surface> plain = is_rough ? std::nullopt : plain_surface(*own, resolution)) {
      carriers_[index] = {*plain, faces_against(*plain, *own)};
      continue;
    }
    free.push_back(index);
    files.push_back(is_rough ? patches[index].primitive : no_index);
    surfaces.push_back(patches[index].own_surface);
    boxes.push_back(patches[index].box);
  }
  if (free.empty()) return;
  share_surfaces(surfaces, boxes, files, tolerance, cancellation);
  for (std::size_t index = 0; index < free.size(); ++index)
    carriers_[free[index]] = {surfaces[index],
                              faces_against(surfaces[index], *patches[free[index]].own_surface.tiling())};
}

const FreeCarriers::Carrier* FreeCarriers::of(Index patch) const {
  const auto found = carriers_.find(patch);
  return found == carriers_.end() ? nullptr : &found->second;
}

}  // namespace tenon::analytic
