#include "eval/evaluation/explain.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <tuple>

#include "eval/dag/recipe.hpp"
#include "kernel/base/numbers/point_text.hpp"
#include "kernel/base/tolerances/policy.hpp"
#include "lang/wording.hpp"

namespace tenon {
namespace {

std::string reason_text(const Dag& dag, const Dropped& dropped) {
  const std::string other = place_of(dag.range(dropped.other));
  switch (dropped.reason) {
    case Dropped::Reason::misses:
      return "subtracted, but cuts nothing from the result (Λ-redundant)";
    case Dropped::Reason::outside:
      return "outside the region where it could affect the result (Λ-redundant)";
    case Dropped::Reason::swallowed:
      return fmt::format("inside the primitive at {}, which it is united with (Λ-redundant)", other);
    case Dropped::Reason::cut_away:
      return fmt::format("wholly cut away by the primitive at {} (Λ-redundant)", other);
    case Dropped::Reason::encloses:
      break;
  }
  return "encloses all that it is intersected with (Ω-redundant)";
}

Point3 centre_of(const Primitive& primitive) {
  const Box box = bounds(*primitive.shape, primitive.placement);
  const double size = largest_coordinate(box);
  Point3 centre = std::isfinite(size) ? box.centre() : primitive.placement.origin;
  for (std::size_t axis = 0; axis < 3; ++axis) {
    if (std::isfinite(size) && std::abs(centre[axis]) < rounding::construction * size) centre[axis] = 0;
  }
  return centre;
}

/// One line for the primitives that were written in one place and dropped for one reason.
std::string line_for(const Dag& dag, std::span<const Dropped* const> alike) {
  constexpr std::size_t most_named = 3;
  const Dropped& first = *alike.front();
  std::string centres;
  for (const Dropped* dropped : alike.first(std::min(alike.size(), most_named))) {
    centres += (centres.empty() ? "" : ", ") + point_text(centre_of(dropped->primitive));
  }
  if (alike.size() > most_named) centres += fmt::format(" and {} more", alike.size() - most_named);
  return fmt::format("{}: dropped {} around {}: {}\n", place_of(dag.range(first.primitive.source)),
                     counted(alike.size(), shape_name(*first.primitive.shape)), centres, reason_text(dag, first));
}

}  // namespace

std::string explanation(const Dag& dag, const RedundancyReport& report) {
  std::map<std::tuple<std::string, std::uint32_t, Dropped::Reason>, std::vector<const Dropped*>> groups;
  for (const Dropped& dropped : report.dropped) {
    const SourceRange range = dag.range(dropped.primitive.source);
    groups[{range ? range.file->name() : "", range.begin, dropped.reason}].push_back(&dropped);
  }
  std::string text;
  for (const auto& [place, alike] : groups) text += line_for(dag, alike);
  if (report.repeats > 0) {
    text +=
        fmt::format("dropped {} that the design already has in the same place\n", counted(report.repeats, "primitive"));
  }
  return text + fmt::format("kept {} of {}\n", report.kept, counted(report.given, "primitive"));
}

std::string explanation_under_blends(const Dag& dag, Geometry root, Evaluator& evaluator) {
  std::string text;
  for (const NodeId id : dag.reachable(root.node)) {
    const Node& node = dag.node(id);
    if (!is_blend(node)) continue;
    const std::shared_ptr<const RedundancyReport> report = evaluator.redundancy(dag.operands(id).front());
    if (report->kept == report->given) continue;
    text += fmt::format("before the {} at {}:\n{}", recipe_name(node.recipe), place_of(dag.range(node.source)),
                        explanation(dag, *report));
  }
  return text.empty() ? text : text + "in the result:\n";
}

}  // namespace tenon
