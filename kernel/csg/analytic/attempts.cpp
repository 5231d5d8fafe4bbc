#include "kernel/csg/analytic/attempts.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <tuple>
#include <utility>

#include "kernel/base/support/parallel.hpp"
#include "kernel/base/tolerances/analytic.hpp"
#include "kernel/csg/analytic/boundary.hpp"
#include "kernel/csg/analytic/cross_check.hpp"
#include "kernel/csg/analytic/films.hpp"
#include "kernel/csg/analytic/finite_bounds.hpp"
#include "kernel/csg/analytic/model/unresolved.hpp"
#include "kernel/csg/analytic/slivers.hpp"
#include "kernel/geometry/surfaces/surface_table.hpp"

namespace tenon::analytic {
namespace {

/// Free, pointed and saddle-shaped surfaces have the hardest sections, and a small one takes the fewest facets.
auto difficulty(const Surface& surface) {
  return std::tuple(!surface.is_flat(), !surface.is_turned(), !surface.traits().is_convex, surface.domain().has_apexes,
                    -surface.radius());
}

Failure failure_in(const Model& model, const Unresolved& unresolved) {
  Failure failure{unresolved.what()};
  if (unresolved.patches.empty()) return failure;
  const Index hardest = std::ranges::max(
      unresolved.patches, {}, [&](Index patch) { return difficulty(model.surfaces[model.patches[patch].surface]); });
  failure.source = model.source_of(hardest);
  const Surface& surface = model.surfaces[model.patches[hardest].surface];
  if (surface.is_flat()) return failure;
  SurfaceTable twins(tolerances::twin_surfaces, model.extent);
  const Index blamed = twins.intern(surface).index;
  for (const Patch& patch : model.patches) {
    const Surface& other = model.surfaces[patch.surface];
    if (other.is_flat() || twins.intern(other).index != blamed) continue;
    if (failure.culprits.empty() || failure.culprits.back() != patch.primitive)
      failure.culprits.push_back(patch.primitive);
  }
  return failure;
}

class Attempts {
 public:
  Attempts(const Csg& csg, Effort& effort, Cancellation cancellation)
      : csg_(csg), effort_(effort), cancellation_(cancellation), reach_(finite_bounds(csg, cancellation)) {}

  std::variant<Brep, Failure> run() && {
    if (largest_coordinate(reach_) == 0) return Brep{};
    bool has_had_last_chance = false;
    for (const tolerances::Rung rung : rungs_to_try()) {
      if (has_had_last_chance) break;
      has_had_last_chance = is_exhausted(effort_);
      std::optional<Result> result = attempt(rung);
      if (!result) continue;
      if (!resolutions::is_fine(csg_.resolution) && !is_exhausted(effort_))
        result = without_slivers(std::move(*result), rung);
      effort_.add_repairs(result->repairs);
      return std::move(result->solid.brep);
    }
    return std::move(first_failure_);
  }

 private:
  struct Result {
    MeasuredBrep solid;
    Effort repairs;
  };

  /// Where the whole ladder has failed before, its rare rungs are not worth their time again.
  std::span<const tolerances::Rung> rungs_to_try() const {
    constexpr std::size_t common_rungs = 2;
    const std::span<const tolerances::Rung> all = tolerances::ladder(csg_.resolution);
    return effort_.failures.empty() ? all : all.first(common_rungs);
  }

  /// Anything smaller is an accident of the input's digits.
  double least_size() const { return margins::pair * csg_.resolution * largest_coordinate(reach_); }

  /// A closer look resolves tiny edges, and a coarser one makes the surfaces beside a sliver flush.
  Result without_slivers(Result result, tolerances::Rung used) {
    if (!resolutions::is_fine(used.points * csg_.resolution) && has_tiny_edges(result.solid.brep)) {
      return attempt({used.surfaces, tolerances::close_look.points}).value_or(std::move(result));
    }
    if (used.surfaces > 1 || !has_slivers(result.solid, least_size())) return result;
    std::optional<Result> coarse = attempt(tolerances::coarse_look);
    const bool is_better = coarse && !has_tiny_edges(coarse->solid.brep) && !has_slivers(coarse->solid, least_size());
    return is_better ? std::move(*coarse) : std::move(result);
  }

  std::optional<Result> attempt(tolerances::Rung rung) {
    ++effort_.attempts;
    const double extent = largest_coordinate(reach_);
    const Resolution resolution{rung.surfaces * csg_.resolution, rung.points * csg_.resolution};
    Model model;
    std::optional<Cells> cells;
    Result result;
    const auto evaluate = [&] {
      model = model_of(csg_, grown(reach_, tolerances::world_margin * extent), extent, resolution, cancellation_);
      effort_.patches += model.patches.size();
      result.solid = boundary_of(model, cells.emplace(model, cancellation_), result.repairs, cancellation_);
      if (!resolutions::is_fine(csg_.resolution)) result.repairs.dropped_films = drop_films(result.solid, least_size());
    };
    try {
      evaluate_beside_check(evaluate);
      cancellation_.check();
      check_.value().require_agreement(model, cells.value(), result.solid);
      return result;
    } catch (const Unresolved& unresolved) {
      effort_.failures.emplace_back(unresolved.what());
      if (first_failure_.culprits.empty()) first_failure_ = failure_in(model, unresolved);
      return std::nullopt;
    }
  }

  /// Both have stages that keep only one core busy. A small, plain design is done before a thread would start.
  void evaluate_beside_check(const std::function<void()>& evaluate) {
    const auto prepare_check = [&] {
      if (!check_) check_.emplace(csg_, cancellation_);
    };
    constexpr std::size_t few = 24;
    const auto is_free = [&](const Primitive& primitive) {
      return roundness(primitive, csg_.resolution) == Roundness::free_form;
    };
    if (csg_.primitives.size() > few || std::ranges::any_of(csg_.primitives, is_free))
      return parallel_for(2, [&](std::size_t task) { task == 0 ? evaluate() : prepare_check(); });
    evaluate();
    prepare_check();
  }

  const Csg& csg_;
  Effort& effort_;
  Cancellation cancellation_;
  Box reach_;
  std::optional<CrossCheck> check_;
  Failure first_failure_;  ///< The first that has culprits, or else the last.
};

}  // namespace

std::variant<Brep, Failure> attempt_boundary(const Csg& csg, Effort& effort, Cancellation cancellation) {
  return Attempts(csg, effort, cancellation).run();
}

bool is_exhausted(const Effort& effort) {
  // Among many faces, each attempt is slow and likely to fail somewhere else.
  constexpr std::size_t most_patches_in_vain = 40'000;
  return effort.patches > most_patches_in_vain;
}

}  // namespace tenon::analytic
