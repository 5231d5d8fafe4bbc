#include "kernel/modelling/conversions/box_test.hpp"

#include "kernel/base/tolerances/facets.hpp"
#include "kernel/modelling/conversions/convex_cell.hpp"

namespace tenon {

using analytic::Truth;

BoxTest::BoxTest(const Csg& csg, const Box& world)
    : tolerance_(csg.resolution * largest_coordinate(world)), whole_{analytic::formula_of(csg)} {
  for (const Primitive& primitive : csg.primitives) {
    // Plain surfaces are far quicker to test than their stretched images.
    const bool stretched = analytic::roundness(primitive, csg.resolution) == analytic::Roundness::free_form &&
                           analytic::roundness({primitive.shape}, csg.resolution) == analytic::Roundness::round;
    analytic::PrimitiveBoundary boundary =
        stretched
            ? analytic::primitive_boundary({primitive.shape}, csg.resolution, csg.resolution, 0)
            : analytic::primitive_boundary(primitive, csg.resolution, tolerances::flatness(csg.resolution), tolerance_);
    bodies_.push_back({{primitive, boundary}, {}, primitive.source});
    if (stretched) bodies_.back().to_own = inverse(primitive.placement);
    for (analytic::Patch& patch : boundary.patches) {
      patch.primitive = static_cast<Index>(bodies_.size() - 1);
      whole_.patches.push_back(static_cast<Index>(patches_.size()));
      patches_.push_back(std::move(patch));
    }
  }
}

BoxTest::Local BoxTest::narrowed(const Local& parent, const Box& box) const {
  Local local;
  const Box reach = grown(box, margin());
  auto next = parent.patches.begin();
  local.formula = analytic::specialised(parent.formula, [&](Index primitive) {
    const Body& body = bodies_[primitive];
    const Box own = body.to_own ? transformed(*body.to_own, reach) : reach;
    const std::size_t before = local.patches.size();
    for (; next != parent.patches.end() && patches_[*next].primitive == primitive; ++next) {
      if (may_meet(patches_[*next], own)) local.patches.push_back(*next);
    }
    return local.patches.size() > before ? Truth::open : analytic::truth_from(body.interior.contains(box.centre()));
  });
  const std::vector<Index> open = primitives_in(local.formula);
  std::erase_if(local.patches, [&](Index at) { return !std::ranges::binary_search(open, patches_[at].primitive); });
  return local;
}

Truth BoxTest::truth_at(const analytic::Formula& formula, Point3 point) const {
  const auto truth_of = [&](Index body) { return analytic::truth_from(bodies_[body].interior.contains(point)); };
  return analytic::specialised(formula, truth_of).truth;
}

Truth BoxTest::truth_between_planes(const Local& local, const Box& box) const {
  constexpr std::size_t most_patches = 24;
  const Box core = grown(box, -margin());
  if (local.patches.size() > most_patches || core.empty()) return Truth::open;
  std::vector<Plane> planes;
  for (const Index index : local.patches) {
    const analytic::Patch& patch = patches_[index];
    if (!patch.own_surface.is_flat() || bodies_[patch.primitive].to_own) return Truth::open;
    planes.push_back({patch.own_surface.z, dot(patch.own_surface.z, as_vector(patch.own_surface.origin))});
  }
  // Most boxes are really cut, and their corners on the two sides of a plane show that at little cost.
  Point3 behind = core.min, ahead = core.max;
  for (std::size_t axis = 0; axis < 3; ++axis) {
    if (planes.front().normal[axis] < 0) std::swap(behind[axis], ahead[axis]);
  }
  Truth truth = truth_at(local.formula, behind);
  if (truth != truth_at(local.formula, ahead)) return Truth::open;
  each_cell(ConvexCell(core), planes, margins::pair * tolerance_, [&](Point3 centre) {
    if (truth != Truth::open && truth != truth_at(local.formula, centre)) truth = Truth::open;
  });
  return truth;
}

std::optional<SourceId> BoxTest::approximation_in(const Local& local) const {
  const auto found = std::ranges::find_if(local.patches, [&](Index patch) { return patches_[patch].approximate; });
  return found == local.patches.end() ? std::nullopt : std::optional(bodies_[patches_[*found].primitive].source);
}

}  // namespace tenon
