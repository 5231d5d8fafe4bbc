#include "kernel/csg/analytic/model/free_carriers.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "kernel/base/numbers/generic.hpp"
#include "kernel/base/support/box_tree.hpp"
#include "kernel/base/support/disjoint_sets.hpp"
#include "kernel/geometry/surfaces/recognition.hpp"
#include "kernel/geometry/surfaces/tiling.hpp"

namespace tenon::analytic {
namespace {

bool faces_against(const Surface& carrier, const Tiling& own) {
  const Window& core = own.surface().core();
  const Foot sample = foot_at(
      own.surface(), {std::lerp(core.u.from, core.u.to, odd_share), std::lerp(core.v.from, core.v.to, odd_share)});
  return dot(carrier.normal(sample.jet.point), sample.normal) < 0;
}

/// Replaces the surfaces that are one by a common surface. Each lies in its box.
void share_surfaces(std::vector<Surface>& surfaces, const std::vector<Box>& boxes, double tolerance,
                    Cancellation cancellation) {
  const BoxTree tree(boxes);
  DisjointSets sets(surfaces.size());
  for (Index later = 0; later < surfaces.size(); ++later) {
    cancellation.check();
    std::vector<Index> neighbours;
    tree.near(boxes[later], [&](Index earlier) {
      if (earlier < later && overlap(boxes[earlier], boxes[later])) neighbours.push_back(earlier);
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
  std::vector<Index> free;
  std::vector<Surface> surfaces;
  std::vector<Box> boxes;
  for (Index index = 0; index < patches.size(); ++index) {
    const Tiling* own = patches[index].own_surface.tiling();
    if (own == nullptr) continue;
    cancellation.check();
    if (const std::optional<Surface> plain = plain_surface(*own, resolution)) {
      carriers_[index] = {*plain, faces_against(*plain, *own)};
      continue;
    }
    free.push_back(index);
    surfaces.push_back(patches[index].own_surface);
    boxes.push_back(patches[index].box);
  }
  if (free.empty()) return;
  share_surfaces(surfaces, boxes, tolerance, cancellation);
  for (std::size_t index = 0; index < free.size(); ++index)
    carriers_[free[index]] = {surfaces[index],
                              faces_against(surfaces[index], *patches[free[index]].own_surface.tiling())};
}

const FreeCarriers::Carrier* FreeCarriers::of(Index patch) const {
  const auto found = carriers_.find(patch);
  return found == carriers_.end() ? nullptr : &found->second;
}

}  // namespace tenon::analytic
