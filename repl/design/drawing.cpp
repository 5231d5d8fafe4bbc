#include "repl/design/drawing.hpp"

#include <array>
#include <filesystem>

#include "io/sheet/sheets.hpp"
#include "repl/design/layout.hpp"
#include "stdlib/drawings.hpp"

namespace tenon {
namespace {

using drawings::Commission;
using drawings::Request;
using drawings::Subject;

/// An assembly of more kinds of part is mostly bought ones, and would take minutes.
constexpr std::size_t most_details = 24;

struct PlacedItem {
  Geometry solid;
  std::size_t item = 0;
};

Subject subject_of(std::vector<PartsListRow> items, const std::vector<PlacedItem>& solids, Workshop& workshop,
                   SourceRange range) {
  Subject subject{std::move(items)};
  for (const auto& [solid, item] : solids) subject.bodies.push_back({workshop.evaluator().brep(solid), item});
  subject.cut_by = [solids, &workshop, range](const Transform& plane) {
    Dag& dag = workshop.dag();
    const Geometry behind = dag.placed(dag.solid(shapes::Halfspace{}, range), plane);
    std::vector<Subject::Body> bodies;
    bodies.reserve(solids.size());
    for (const auto& [solid, item] : solids)
      bodies.push_back(
          {workshop.evaluator().brep(dag.combine(Operation::intersect, std::array{solid, behind}, range)), item});
    return bodies;
  };
  return subject;
}

/// The name of the only part or assembly, or else that of the script.
std::string title_of(const Model& model) {
  const Value* name = model.parts.size() == 1 ? model.parts.front().field("name") : nullptr;
  if (name != nullptr && name->string() != nullptr && !name->string()->empty()) return *name->string();
  const SourceFile* script = model.range.file;
  const bool is_named = script != nullptr && script->origin() == SourceFile::Origin::disk;
  return is_named ? std::filesystem::path(script->name()).stem().string() : "";
}

/// A profile is drawn as a plate, seen from above.
Commission flat_commission(const Model& model, Request request, Workshop& workshop) {
  const Outline outline = workshop.evaluator().outline(model.whole);
  if (outline.contours.empty()) refuse_empty(model);
  const Geometry plate = workshop.dag().solid(shapes::Extrusion{outline, 1}, model.range);
  return {std::move(request), subject_of({{model.pieces.front().label, 1}}, {{plate}}, workshop, model.range)};
}

void add_commissions(const Model& model, Request request, const std::string& number, Workshop& workshop,
                     std::vector<Commission>& commissions) {
  if (request.number.empty()) request.number = number;
  if (request.title.empty()) request.title = title_of(model);
  if (request.title.empty()) request.title = request.number;
  if (model.is_profile()) return commissions.push_back(flat_commission(model, std::move(request), workshop));
  const std::vector<Item> items = items_of(model, workshop.dag(), workshop.evaluator());
  std::vector<PartsListRow> rows;
  std::vector<PlacedItem> solids;
  for (const Item& item : items) {
    for (const Transform& placement : item.placements)
      solids.push_back({workshop.dag().placed(item.solid, placement), rows.size()});
    rows.push_back(item.row);
  }
  commissions.push_back({request, subject_of(rows, solids, workshop, model.range)});
  // A sheet of its own would show a part without the tolerances that it has here.
  if (solids.size() == 1 || !request.dimensions.empty() || !request.automatic.details || items.size() > most_details)
    return;
  for (std::size_t index = 0; index < items.size(); ++index) {
    const PartsListRow& row = rows[index];
    const Request detail{.title = one_line_name(row.label, index),
                         .number = request.number + ", item " + std::to_string(index + 1),
                         .angle = request.angle,
                         .views = drawings::usual_views(request.angle),
                         .paper = request.paper,
                         .tolerance = request.tolerance,
                         .automatic = request.automatic};
    commissions.push_back({detail, subject_of({row}, {{items[index].solid}}, workshop, model.range)});
  }
}

}  // namespace

std::vector<drawings::Sheet> sheets_of(const Model& model, Workshop& workshop, const std::string& number,
                                       std::optional<drawings::ProjectionAngle> angle) {
  std::vector<Commission> commissions;
  for (const Value& drawing : model.drawings) {
    add_commissions(model_of(drawing, model.range, workshop.dag()).value(),
                    request_of(drawing, angle, workshop.interpreter(), model.range), number, workshop, commissions);
  }
  if (commissions.empty() || !model.undrawn.empty()) {
    Request usual;
    usual.angle = angle.value_or(usual.angle);
    const Model rest = model_of(model.undrawn, model.range, workshop.dag()).value();
    usual.views = rest.is_profile() ? std::vector{drawings::named_view("top", usual.angle).value()}
                                    : drawings::usual_views(usual.angle);
    add_commissions(rest, std::move(usual), number, workshop, commissions);
  }
  Warnings warnings;
  std::vector<drawings::Sheet> sheets =
      drawings::sheets_for(commissions, warnings, workshop.evaluator().settings().cancellation);
  for (const std::string& warning : warnings) workshop.interpreter().warn(warning, {});
  return sheets;
}

}  // namespace tenon
