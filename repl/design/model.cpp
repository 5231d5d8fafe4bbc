#include "repl/design/model.hpp"

#include <fmt/core.h>

#include "eval/interpreter/booleans.hpp"
#include "lang/diagnostic.hpp"

namespace tenon {
namespace {

// Of the larger of its sides.
constexpr double plate_thickness = 0.005;

PartLabel label_of(const Value& part, SourceRange range) {
  PartLabel label;
  if (const Value* name = part.field("name")) label.name = name->string() != nullptr ? *name->string() : to_text(*name);
  if (const Value* colour = part.field("color")) {
    if (colour->string() != nullptr) label.colour = parse_colour(*colour->string());
    if (!label.colour) throw ScriptError(fmt::format("{} is not a colour", describe(*colour)), range);
  }
  return label;
}

bool gather_pieces(const Value& value, Model& model, std::vector<Geometry>& loose, Dag& dag) {
  if (const List* items = value.list()) {
    return std::ranges::all_of(*items, [&](const Value& item) { return gather_pieces(item, model, loose, dag); });
  }
  const Value* solid = value.field("solid");
  if (solid == nullptr) return gather_geometry(value, loose) == nullptr;
  std::vector<Geometry> own;
  if (gather_geometry(*solid, own) != nullptr) return false;
  model.pieces.push_back({label_of(value, model.range), combined(dag, Operation::unite, own, model.range)});
  return true;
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
  if (!gather_pieces(result, model, loose, dag)) return std::nullopt;
  if (!loose.empty() || model.pieces.empty()) {
    model.pieces.push_back({.geometry = combined(dag, Operation::unite, std::move(loose), range)});
  }
  std::vector<Geometry> all;
  for (const Model::Piece& piece : model.pieces) all.push_back(piece.geometry);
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
