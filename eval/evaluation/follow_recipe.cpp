#include "eval/evaluation/follow_recipe.hpp"

#include "kernel/base/support/overloaded.hpp"
#include "kernel/csg/expression/composition.hpp"
#include "kernel/geometry/outlines/contours.hpp"
#include "kernel/modelling/hulls/hull.hpp"
#include "kernel/modelling/hulls/minkowski.hpp"
#include "kernel/modelling/lofts/loft.hpp"
#include "kernel/modelling/profiles/profile.hpp"
#include "kernel/modelling/projections/projection.hpp"
#include "kernel/modelling/sweeps/sweep.hpp"

namespace tenon {
namespace {

Csg sum_of(std::span<const Csg> operands, bool flat, bool skips_empty, const ConstructionContext& context) {
  Csg total = operands.front();
  for (const Csg& operand : operands.subspan(1)) {
    Csg sum = (flat ? profile_sum : solid_sum)(total, operand, context);
    if (sum.formula.empty() && skips_empty) sum = flat ? total : combined(Operation::unite, {total, operand});
    sum.resolution = operand.resolution;
    total = std::move(sum);
  }
  return total;
}

Csg resized(const Csg& csg, const recipes::Resize& resize, bool flat, const ConstructionContext& context) {
  Box box;
  for (const Point3 corner : facet_corners(csg, context).points) box.include(corner);
  if (box.empty()) return {};
  const Vector3 wanted{resize.size.x, resize.size.y, flat ? 0 : resize.size.z};
  const auto factor = [&](std::size_t axis) { return wanted[axis] > 0 ? wanted[axis] / box.size()[axis] : 1; };
  Vector3 factors{1, 1, 1};
  for (std::size_t axis = 0; axis < (flat ? 2 : 3); ++axis) {
    factors[axis] = factor(wanted[axis] == 0 && resize.automatic[axis] ? dominant_axis(wanted) : axis);
  }
  return transformed(csg, scaling(factors));
}

Csg lofted(std::span<const Csg> profiles, const recipes::Loft& recipe, const ConstructionContext& context) {
  if (!recipe.guide.legs.empty()) return guided_loft(profiles, recipe.guide, recipe.smooth, context);
  if (!recipe.planes.empty()) return tilted_loft(profiles, recipe.planes, recipe.smooth, context);
  return recipe.smooth ? smooth_loft(profiles, recipe.heights, context) : loft(profiles, recipe.heights, context);
}

}  // namespace

Csg follow_recipe(const Node& node, std::span<const Csg> operands, const ConstructionContext& context) {
  const Csg& only = operands.front();
  const bool flat = node.dimension == Dimension::profile;
  return std::visit(
      Overloaded{
          [&](const ExtrudeOptions& options) { return extrude(only, options, context); },
          [&](const RevolveOptions& options) { return revolve(only, options, context); },
          [&](const LinearExtrude& extrusion) { return extrude(only, extrusion, context); },
          [&](const RotateExtrude& revolution) { return revolve(only, revolution, context); },
          [&](const Path& path) { return sweep(only, path, context); },
          [&](const Helix& helix) { return sweep(only, helix, context); },
          [&](const recipes::Loft& recipe) { return lofted(operands, recipe, context); },
          [&](const Wrapping& wrapping) { return wrapped_round(only, wrapping, context); },
          [&](const recipes::Hull&) { return flat ? profile_hull(only, context) : solid_hull(only, context); },
          [&](const recipes::Minkowski& recipe) { return sum_of(operands, flat, recipe.skips_empty, context); },
          [&](const OffsetOptions& options) { return offset(only, options, context); },
          [&](const recipes::FillHoles&) { return fill_holes(only, context); },
          [&](const recipes::Section&) { return section(only, context); },
          [&](const recipes::Projection&) { return projection(only, context); },
          [&](const recipes::Resize& recipe) { return resized(only, recipe, flat, context); },
          [&](const recipes::Edit& edit) { return edit.apply(operands, context); },
          [](const auto& /*other*/) -> Csg { throw std::logic_error("a leaf, a Boolean or a sketch has no recipe"); },
      },
      node.recipe);
}

}  // namespace tenon
