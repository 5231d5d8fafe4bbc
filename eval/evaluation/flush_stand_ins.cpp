#include "eval/evaluation/flush_stand_ins.hpp"

#include <algorithm>
#include <optional>
#include <span>
#include <vector>

#include "kernel/csg/analytic/model/primitive_boundary.hpp"
#include "kernel/csg/analytic/stand_ins.hpp"
#include "kernel/geometry/surfaces/recognition.hpp"

namespace tenon {
namespace {

/// A primitive with free forms. Its patches are made only if another comes near.
class FreePrimitive {
 public:
  FreePrimitive(Primitive primitive, Index place, double resolution)
      : primitive_(std::move(primitive)),
        place_(place),
        resolution_(resolution),
        box_(bounds(*primitive_.shape, primitive_.placement)),
        tolerance_(resolution * largest_coordinate(box_)) {}

  /// Among the primitives of its expression.
  Index place() const { return place_; }

  bool shares_surface_with(const FreePrimitive& other) const {
    const double tolerance = std::max(tolerance_, other.tolerance_);
    if (!overlap(grown(box_, tolerance), other.box_)) return false;
    if (primitive_.shape == other.primitive_.shape && primitive_.placement == other.primitive_.placement) return true;
    return std::ranges::any_of(free_patches(), [&](const analytic::Patch& own) {
      return std::ranges::any_of(other.free_patches(), [&](const analytic::Patch& patch) {
        return overlap(grown(own.box, tolerance), patch.box) &&
               common_surface(own.own_surface, patch.own_surface, tolerance).has_value();
      });
    });
  }

 private:
  const std::vector<analytic::Patch>& free_patches() const {
    if (!patches_) {
      patches_ = analytic::primitive_boundary(primitive_, resolution_, resolution_, tolerance_).patches;
      std::erase_if(*patches_, [&](const analytic::Patch& patch) {
        const Tiling* free_form = patch.own_surface.tiling();
        return free_form == nullptr || plain_surface(*free_form, resolution_).has_value();
      });
    }
    return *patches_;
  }

  Primitive primitive_;
  Index place_;
  double resolution_;
  Box box_;
  double tolerance_;
  mutable std::optional<std::vector<analytic::Patch>> patches_;
};

}  // namespace

void FlushStandIns::note(const Csg& before, const Csg& after) {
  for (std::size_t index = 0; index < before.primitives.size(); ++index) {
    if (analytic::roundness(before.primitives[index], before.resolution) == analytic::Roundness::free_form)
      originals_.emplace(after.primitives[index].shape, before.primitives[index].shape);
  }
}

void FlushStandIns::spread(Csg& csg, const ConstructionContext& context) const {
  if (originals_.empty()) return;
  std::vector<FreePrimitive> replaced, kept;
  for (Index index = 0; index < csg.primitives.size(); ++index) {
    const Primitive& primitive = csg.primitives[index];
    if (const auto found = originals_.find(primitive.shape); found != originals_.end()) {
      replaced.emplace_back(Primitive{found->second, primitive.placement}, index, csg.resolution);
    } else if (analytic::roundness(primitive, csg.resolution) == analytic::Roundness::free_form) {
      kept.emplace_back(primitive, index, csg.resolution);
    }
  }
  while (!replaced.empty() && !kept.empty()) {
    context.cancellation.check();
    const FreePrimitive faceted = std::move(replaced.back());
    replaced.pop_back();
    const auto flush = std::partition(kept.begin(), kept.end(),
                                      [&](const FreePrimitive& other) { return !faceted.shares_surface_with(other); });
    for (FreePrimitive& other : std::span(flush, kept.end())) {
      Primitive& primitive = csg.primitives[other.place()];
      primitive = analytic::stand_in(primitive, context.faceting, csg.resolution);
      replaced.push_back(std::move(other));
    }
    kept.erase(flush, kept.end());
  }
}

}  // namespace tenon
