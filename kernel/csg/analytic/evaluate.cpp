#include "kernel/csg/analytic/evaluate.hpp"

#include <optional>
#include <utility>

#include "kernel/boundary/rays/indexed_brep.hpp"
#include "kernel/csg/analytic/attempts.hpp"
#include "kernel/csg/analytic/fallback.hpp"

namespace tenon {
namespace {

/// An expression that is one B-rep in its own shape, as a blended solid is, has nothing to evaluate.
std::optional<Brep> lone_boundary(const Csg& csg) {
  if (csg.primitives.size() != 1) return std::nullopt;
  const Primitive& only = csg.primitives.front();
  const auto* leaf = std::get_if<shapes::Boundary>(only.shape.get());
  if (leaf == nullptr || leaf->stand_in || !is_exact(leaf->solid->brep) ||
      !similarity_scale(only.placement, rounding::placement))
    return std::nullopt;
  Brep brep = only.placement == Transform{} ? leaf->solid->brep : transformed(leaf->solid->brep, only.placement);
  for (Face& face : brep.faces) face.source = face.source ? face.source : only.source;
  return brep;
}

}  // namespace

BrepResult evaluate_brep(const Csg& csg, const Faceting& faceting, Cancellation cancellation) {
  if (std::optional<Brep> brep = lone_boundary(csg)) return {std::move(*brep)};
  return analytic::evaluate_with_fallback(csg, faceting, analytic::attempt_boundary, cancellation);
}

}  // namespace tenon
