#include "stdlib/stand_in.hpp"

#include <array>

#include "eval/dag/recipe.hpp"
#include "eval/evaluation/flush_stand_ins.hpp"
#include "kernel/csg/analytic/stand_ins.hpp"
#include "kernel/modelling/edit_tools/free_forms.hpp"

namespace tenon {

Geometry stand_in_of(const Call& call, Geometry solid) {
  if (!editing::has_free_primitives(*call.evaluator().csg(solid))) return solid;
  const recipes::Edit facets{stand_in_edit, {}, [](std::span<const Csg> operands, const ConstructionContext& context) {
                               return context.purpose == Purpose::exact
                                          ? analytic::with_stand_ins(operands.front(), context.faceting)
                                          : operands.front();
                             }};
  // A motion stays outside, so that the solid is still evaluated where it was drawn.
  const Transform& placement = call.dag().placement(solid.placement);
  const std::optional<double> scale = similarity_scale(placement, rounding::placement);
  const bool is_motion = scale && std::abs(*scale - 1) < rounding::placement;
  if (is_motion) solid.placement = PlacementId(0);
  const Geometry stand_in = call.dag().construct(facets, std::array{solid}, call.range());
  return is_motion ? call.dag().placed(stand_in, placement) : stand_in;
}

}  // namespace tenon
