#include "kernel/csg/analytic/fallback.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <memory>
#include <optional>
#include <set>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include "kernel/boundary/faceted/contacts.hpp"
#include "kernel/boundary/faceted/thin_shells.hpp"
#include "kernel/csg/analytic/model/primitive_boundary.hpp"
#include "kernel/csg/analytic/stand_ins.hpp"
#include "kernel/csg/expression/alignment.hpp"
#include "kernel/csg/polyhedral/evaluate.hpp"
#include "kernel/csg/shapes/facets.hpp"

namespace tenon::analytic {

namespace {

/// Each further round of facets takes as long as all attempts on the true surfaces.
constexpr std::size_t most_rounds = 4;

Fallback unresolved_at(const Failure& failure, SourceId source, std::string_view what) {
  return {fmt::format("the true boundary could not be found here ({}), so flat facets stand in for {}", failure.reason,
                      what),
          source};
}

/// Leaves one note for each source of facets. Those that have none yet never had a true surface.
BrepResult with_facets_noted(BrepResult result) {
  std::set<SourceId> sources;
  std::erase_if(result.fallbacks, [&](const Fallback& fallback) { return !sources.insert(fallback.source).second; });
  for (const Face& face : result.brep.faces) {
    if (!face.approximate || !sources.insert(face.source).second) continue;
    result.fallbacks.push_back(
        {fmt::format("the true shape of this curved surface could not be kept, so {} stand in for it",
                     face.surface.is_flat() ? "flat facets" : "curved facets"),
         face.source});
  }
  return result;
}

const Primitive* first_round_primitive(const Csg& csg) {
  const auto found = std::ranges::find_if(csg.primitives, [&](const Primitive& primitive) {
    return roundness(primitive, csg.resolution) == Roundness::round;
  });
  return found == csg.primitives.end() ? nullptr : &*found;
}

Brep faceted_brep(const Csg& csg, const Faceting& faceting, Cancellation cancellation) {
  Polyhedron solid = evaluate_polyhedral(csg, faceting, cancellation);
  cancellation.check();
  Brep brep = brep_without_thin_shells(solid);
  cancellation.check();
  if (const std::optional<Point3> contact = find_hidden_contact(solid)) brep.contacts.push_back(*contact);
  return brep;
}

/// False, and no change, if the facets are so many that the analytic evaluator would take long over them.
bool facet_primitives(Csg& csg, std::span<const Index> primitives, const Faceting& faceting) {
  constexpr std::size_t most_facets = 12'000;  // About two seconds.
  double extent = largest_coordinate(bounds(csg));
  if (std::isinf(extent))
    extent = largest_coordinate(
        bounds(*csg.primitives[primitives.front()].shape, csg.primitives[primitives.front()].placement));
  const std::vector<Alignment> alignments = aligned(csg, faceting, extent);
  std::vector<Primitive> changed = csg.primitives;
  std::size_t count = 0;
  for (const Index index : primitives) {
    const Alignment& alignment = alignments[index];
    Facets facets = facets_of(*changed[index].shape, alignment.faceting, alignment.sides, csg.resolution);
    count += facets.mesh.polygons.size();
    if (count > most_facets) return false;
    changed[index].shape = std::make_shared<const Shape>(shapes::Mesh{std::move(facets.mesh), facets.form, true});
    changed[index].placement = alignment.placement;
  }
  csg.primitives = std::move(changed);
  return true;
}

/// For an expression without free forms. `notes` are those for the stand-ins that it has in their place.
BrepResult on_plain_surfaces(const Csg& csg, const std::vector<Fallback>& notes, const Faceting& faceting,
                             const AttemptBoundary& attempt, Cancellation cancellation) {
  const Primitive* round = first_round_primitive(csg);
  if (round == nullptr) return with_facets_noted({faceted_brep(csg, faceting, cancellation), notes});

  BrepResult result{.fallbacks = notes};
  Csg rest = csg;
  std::optional<Failure> first_failure;
  std::size_t rounds = 0;
  do {
    std::variant<Brep, Failure> outcome = attempt(with_free_facets(rest), result.effort, cancellation);
    if (Brep* brep = std::get_if<Brep>(&outcome)) {
      result.brep = std::move(*brep);
      result.brep.is_fallback = first_failure.has_value();
      return with_facets_noted(std::move(result));
    }
    const Failure& failure = std::get<Failure>(outcome);
    if (!first_failure) first_failure = failure;
    const bool is_hopeless = failure.culprits.empty() || is_exhausted(result.effort) || rounds == most_rounds;
    if (is_hopeless || !facet_primitives(rest, failure.culprits, faceting)) break;
    ++rounds;
    for (const Index culprit : failure.culprits)
      result.fallbacks.push_back(
          unresolved_at(failure, csg.primitives[culprit].source, "this primitive's curved faces"));
  } while (first_round_primitive(rest) != nullptr);

  result.brep = faceted_brep(csg, faceting, cancellation);
  result.brep.is_fallback = true;
  result.fallbacks = {unresolved_at(*first_failure, first_failure->source ? first_failure->source : round->source,
                                    "all curved faces of the solid")};
  return result;
}

std::vector<Index> free_primitives(const Csg& csg) {
  std::vector<Index> found;
  for (Index index = 0; index < csg.primitives.size(); ++index) {
    if (roundness(csg.primitives[index], csg.resolution) == Roundness::free_form) found.push_back(index);
  }
  return found;
}

}  // namespace

BrepResult evaluate_with_fallback(const Csg& csg, const Faceting& faceting, const AttemptBoundary& attempt,
                                  Cancellation cancellation) {
  std::vector<Index> free = free_primitives(csg);
  if (free.empty()) return on_plain_surfaces(csg, {}, faceting, attempt, cancellation);

  // Free forms give way first: those at the fault, and at the next failure all of them.
  BrepResult result;
  Csg rest = csg;
  for (bool is_first = true; !free.empty(); is_first = false, free = free_primitives(rest)) {
    std::variant<Brep, Failure> outcome = attempt(with_free_facets(rest), result.effort, cancellation);
    if (Brep* brep = std::get_if<Brep>(&outcome)) {
      result.brep = std::move(*brep);
      result.brep.is_fallback = !is_first;
      return with_facets_noted(std::move(result));
    }
    const Failure& failure = std::get<Failure>(outcome);
    std::vector<Index> culprits;
    if (is_first && !is_exhausted(result.effort))
      std::ranges::set_intersection(free, failure.culprits, std::back_inserter(culprits));
    for (const Index culprit : culprits.empty() ? free : culprits) {
      rest.primitives[culprit] = stand_in(rest.primitives[culprit], faceting, rest.resolution);
      result.fallbacks.push_back(
          unresolved_at(failure, rest.primitives[culprit].source, "this primitive's curved faces"));
    }
  }
  BrepResult plain = on_plain_surfaces(rest, result.fallbacks, faceting, attempt, cancellation);
  plain.brep.is_fallback = true;
  plain.effort.add_failed(result.effort);
  return plain;
}

}  // namespace tenon::analytic
