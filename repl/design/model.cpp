#include "repl/design/model.hpp"

#include <fmt/core.h>

#include "eval/interpreter/booleans.hpp"
#include "eval/interpreter/parts.hpp"
#include "lang/diagnostic.hpp"
#include "stdlib/parts.hpp"

namespace tenon {
namespace {

// Of the larger of its sides.
constexpr double plate_thickness = 0.005;

void sort_drawings(const Value& value, Model& model) {
  if (value.list() == nullptr) return (is_drawing(value) ? model.drawings : model.undrawn).push_back(value);
  for (const Value& item : *value.list()) sort_drawings(item, model);
}

bool gather_parts(const Value& value, List& parts, std::vector<Geometry>& loose) {
  if (is_drawing(value)) return gather_parts(*value.field("solid"), parts, loose);
  if (const List* items = value.list())
    return std::ranges::all_of(*items, [&](const Value& item) { return gather_parts(item, parts, loose); });
  const Value* solid = value.field("solid");
  if (solid == nullptr) return gather_geometry(value, loose) == nullptr;
  parts.push_back(value);
  std::vector<Geometry> own;
  return gather_geometry(*solid, own) == nullptr;
}

Geometry as_plate(Geometry profile, Dag& dag, Evaluator& evaluator) {
  const SourceRange range = dag.range(profile.source);
  shapes::Extrusion plate{evaluator.outline(profile), 1};
  if (plate.outline.contours.empty()) return dag.empty(Dimension::solid, range);
  const Vector3 size = bounds(plate, {}).size();
  plate.height = plate_thickness * std::max(size.x, size.y);
  return dag.solid(std::move(plate), range);
}

}  // namespace

std::optional<Model> model_of(const Value& result, SourceRange range, Dag& dag) {
  Model model{.range = range};
  std::vector<Geometry> loose;
  if (!gather_parts(result, model.parts, loose)) return std::nullopt;
  sort_drawings(result, model);
  if (!loose.empty() || model.parts.empty())
    model.parts.push_back(part_value(combined(dag, Operation::unite, std::move(loose), range), {}));
  for (const Value& part : model.parts) {
    each_single_part(part, {}, range, [&](const PartLabel& label, const Value& single) {
      std::vector<Geometry> own;
      gather_geometry(*single.field("solid"), own);
      model.pieces.push_back({label, combined(dag, Operation::unite, std::move(own), range)});
    });
  }
  std::vector<Geometry> all;
  for (const Model::Piece& piece : model.pieces) all.push_back(piece.geometry);
  // A profile on a plane is written and measured in the coordinates of that plane.
  in_one_plane(dag, all, range);
  for (std::size_t piece = 0; piece < all.size(); ++piece) model.pieces[piece].geometry = all[piece];
  model.whole = combined(dag, Operation::unite, std::move(all), range);
  return model;
}

void refuse_empty(const Model& model) {
  throw ScriptError("the result is empty, so there is nothing to write or show", model.range);
}

std::vector<Part> parts_of(const Model& model, Dag& dag, Evaluator& evaluator) {
  std::vector<Part> parts;
  for (const auto& [label, geometry] : model.pieces) {
    auto solid =
        evaluator.polyhedron(geometry.dimension == Dimension::solid ? geometry : as_plate(geometry, dag, evaluator));
    if (!solid->faces.empty()) parts.push_back({label, std::move(solid)});
  }
  if (parts.empty()) refuse_empty(model);
  return parts;
}

}  // namespace tenon
