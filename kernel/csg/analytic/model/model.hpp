#pragma once

#include <algorithm>
#include <optional>
#include <vector>

#include "kernel/base/support/errors.hpp"
#include "kernel/csg/analytic/model/formula.hpp"
#include "kernel/csg/analytic/model/interior.hpp"
#include "kernel/csg/analytic/model/primitive_boundary.hpp"

namespace tenon::analytic {

/// An edge of a primitive.
struct PrimitiveEdge {
  Span span;
  Index primitive = 0;
  std::optional<Declaration> declaration;  ///< With the patches of the model.
};

/// A CSG expression within a box, as patches on one table of surfaces.
struct Model {
  Box world;
  double extent = 0;     ///< The largest coordinate of the whole solid.
  double tolerance = 0;  ///< Points and surfaces that are nearer than this coincide.
  double roughness = 0;  ///< The greatest of its B-reps'.
  std::vector<Surface> surfaces;
  std::vector<Patch> patches;  ///< In the order of their primitives, with boxes that allow for the tolerance.
  std::vector<PrimitiveEdge> edges;
  std::vector<Interior> interiors;  ///< For each primitive.
  std::vector<SourceId> sources;    ///< For each primitive.
  Formula formula;

  /// How far along a curve a tangent contact may seem to be from where it is.
  double slack() const { return std::sqrt(tolerance * extent); }
  /// The same where curves share their curvature as well as their tangent, which makes it the fourth root. With rough
  /// input that would be a good part of the design, so it stops at a few slacks, or else at a hundredth of the extent.
  double vagueness() const { return std::min(2 * std::sqrt(slack() * extent), std::max(6 * slack(), extent / 100)); }
  bool has_free_forms() const {
    return std::ranges::any_of(surfaces, [](const Surface& surface) { return surface.tiling() != nullptr; });
  }
  /// One curve against a free form is as much work as many in closed form.
  std::size_t curves_per_task() const { return has_free_forms() ? 1 : 16; }
  std::array<Index, 2> surfaces_of(const Declaration& edge) const {
    return {patches[edge.patches[0]].surface, patches[edge.patches[1]].surface};
  }
  SourceId source_of(Index patch) const {
    return patches[patch].source ? patches[patch].source : sources[patches[patch].primitive];
  }
};

/// The shares of the extent within which surfaces are the same, and within which points coincide.
struct Resolution {
  double surfaces = 0, points = 0;
};

Model model_of(const Csg& csg, const Box& world, double extent, Resolution resolution, Cancellation cancellation);

}  // namespace tenon::analytic
