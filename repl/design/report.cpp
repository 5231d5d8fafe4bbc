#include "repl/design/report.hpp"

#include <fmt/core.h>

#include "eval/evaluation/explain.hpp"
#include "kernel/base/numbers/angle.hpp"
#include "kernel/boundary/brep/counts.hpp"
#include "kernel/boundary/faceted/self_intersection.hpp"
#include "kernel/boundary/measures/measures.hpp"
#include "kernel/boundary/validity/validity.hpp"
#include "kernel/csg/analytic/model/effort.hpp"
#include "kernel/geometry/outlines/contours.hpp"
#include "kernel/geometry/outlines/true_measures.hpp"

namespace tenon {
namespace {

Record report_on_profile(const Outline& outline) {
  Record report{{"area", true_area(outline)}, {"perimeter", true_perimeter(outline)}};
  if (const Box box = bounds(outline); !box.empty()) {
    report.emplace_back("bounds", Record{{"min", seen_from_above(box.min)}, {"max", seen_from_above(box.max)}});
  }
  report.insert(report.end(), {{"contours", outline.contours.size()}, {"exact", is_exact(outline)}});
  return report;
}

bool passes_check(const Brep& brep, const Model& model, Workshop& workshop, bool thorough) {
  std::optional<Defect> defect = find_defect(brep);
  if (!defect && thorough) {
    if (const std::optional<Point3> point = find_self_intersection(*workshop.evaluator().polyhedron(model.whole))) {
      defect = {fmt::format("its boundary passes through itself at {}", to_text(*point))};
    }
  }
  if (!defect) return true;
  workshop.interpreter().warn("the solid is not valid: " + defect->message,
                              defect->source ? workshop.dag().range(defect->source) : model.range);
  return false;
}

Record surfaces_of(const Counts& numbers) {
  Record surfaces;
  for (std::size_t kind = 0; kind < numbers.surfaces.size(); ++kind) {
    if (numbers.surfaces[kind] > 0) surfaces.emplace_back(SurfaceKinds::names[kind], numbers.surfaces[kind]);
  }
  return surfaces;
}

Record effort_record(const Effort& effort) {
  Record record{{"attempts", effort.attempts}, {"failures", List(effort.failures.begin(), effort.failures.end())}};
  for (const auto& [name, count] : Effort::repairs) record.emplace_back(name, effort.*count);
  return record;
}

Record report_on_solid(const Model& model, Workshop& workshop, bool thorough) {
  const Cancellation cancellation = workshop.evaluator().settings().cancellation;
  const auto brep = workshop.evaluator().brep(model.whole);
  cancellation.check();
  const MassProperties mass = mass_properties(*brep, Integrals::area_and_volume);
  cancellation.check();
  const Counts numbers = counts(*brep);
  cancellation.check();
  const auto redundancy = workshop.evaluator().redundancy(model.whole);

  Record report{{"volume", mass.volume}, {"area", mass.area}};
  if (const Box box = bounds(*brep); !box.empty())
    report.emplace_back("bounds", Record{{"min", box.min}, {"max", box.max}});
  report.insert(report.end(), {{"faces", numbers.faces},
                               {"edges", numbers.edges},
                               {"vertices", numbers.vertices},
                               {"loops", numbers.loops},
                               {"shells", numbers.shells},
                               {"genus", numbers.genus},
                               {"surfaces", surfaces_of(numbers)},
                               {"exact", is_exact(*brep)},
                               {"valid", passes_check(*brep, model, workshop, thorough)},
                               {"manifold", numbers.manifold},
                               {"primitives", Record{{"given", redundancy->given}, {"kept", redundancy->kept}}},
                               {"effort", effort_record(workshop.evaluator().effort(model.whole))}});
  return report;
}

}  // namespace

Value report_on(const Model& model, Workshop& workshop, bool thorough) {
  Record report = model.is_profile() ? report_on_profile(workshop.evaluator().outline(model.whole))
                                     : report_on_solid(model, workshop, thorough);
  List parts;
  for (const Model::Piece& piece : model.pieces) {
    if (!piece.label.name.empty()) parts.emplace_back(Record{{"name", piece.label.name}});
  }
  if (!parts.empty()) report.emplace_back("parts", std::move(parts));
  workshop.interpreter().report_evaluator_warnings();
  return report;
}

bool says_valid(const Value& report) {
  const Value* valid = report.field("valid");
  return valid == nullptr || *valid == Value(true);
}

void require_valid(const Value& report) {
  if (!says_valid(report)) throw std::logic_error("the solid fails its check");
}

void require_exact(const Model& model, Workshop& workshop) {
  const auto is_true_to_form = [&](const Model::Piece& piece) {
    return is_exact(*workshop.evaluator().brep(piece.geometry));
  };
  const bool exact = model.is_profile() ? is_exact(workshop.evaluator().outline(model.whole))
                                        : std::ranges::all_of(model.pieces, is_true_to_form);
  if (!exact)
    throw ScriptError("facets stand in for a curved surface of the result, which --exact forbids", model.range);
}

std::string explanation_of(const Model& model, Workshop& workshop, Purpose purpose) {
  return explanation_under_blends(workshop.dag(), model.whole, workshop.evaluator()) +
         explanation(workshop.dag(), *workshop.evaluator().redundancy(model.whole, purpose));
}

}  // namespace tenon
