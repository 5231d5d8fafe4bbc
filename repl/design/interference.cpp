#include "repl/design/interference.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "kernel/base/numbers/point_text.hpp"
#include "kernel/base/support/box_tree.hpp"
#include "kernel/boundary/measures/measures.hpp"
#include "lang/diagnostic.hpp"

namespace tenon {
namespace {

/// Of the pieces whose boxes overlap, in their order.
std::vector<std::pair<Index, Index>> close_pairs(const Model& model, Evaluator& evaluator) {
  std::vector<Box> boxes;
  std::vector<Index> numbers;
  for (Index piece = 0; piece < model.pieces.size(); ++piece) {
    const Box box = bounds(*evaluator.brep(model.pieces[piece].geometry));
    if (box.empty()) continue;
    boxes.push_back(box);
    numbers.push_back(piece);
  }
  std::vector<std::pair<Index, Index>> pairs;
  const BoxTree tree(boxes);
  for (Index first = 0; first < boxes.size(); ++first) {
    tree.near(boxes[first], [&](Index second) {
      const Box shared = common(boxes[first], boxes[second]);
      const double thinnest = std::min({shared.size().x, shared.size().y, shared.size().z});
      if (first < second && thinnest > resolutions::script * largest_coordinate(shared))
        pairs.emplace_back(numbers[first], numbers[second]);
    });
  }
  std::ranges::sort(pairs);
  return pairs;
}

}  // namespace

Value interference_of(const Model& model, Workshop& workshop) {
  if (model.is_profile()) throw ScriptError("--interference needs solids, but the result is a profile", model.range);
  List found;
  for (const auto& [first, second] : close_pairs(model, workshop.evaluator())) {
    const Model::Piece &one = model.pieces[first], &other = model.pieces[second];
    const auto shared = workshop.evaluator().brep(
        workshop.dag().combine(Operation::intersect, std::array{one.geometry, other.geometry}, model.range));
    const MassProperties measures = mass_properties(*shared, Integrals::area_and_volume);
    if (measures.volume <= measures.area * shared->tolerance) continue;
    const Box box = bounds(*shared);
    found.emplace_back(Record{{"parts", List{one_line_name(one.label, first), one_line_name(other.label, second)}},
                              {"numbers", List{first + 1, second + 1}},
                              {"volume", measures.volume},
                              {"bounds", Record{{"min", box.min}, {"max", box.max}}}});
  }
  workshop.interpreter().report_evaluator_warnings();
  return found;
}

std::string interference_lines(const Value& pairs) {
  std::string text;
  for (const Value& pair : *pairs.list()) {
    const List &names = *pair.field("parts")->list(), &numbers = *pair.field("numbers")->list();
    const auto middle = [&](std::size_t axis) {
      const auto end = [&](std::string_view name) {
        return *pair.field("bounds")->field(name)->list()->at(axis).number();
      };
      return (end("min") + end("max")) / 2;
    };
    text += fmt::format("{} (part {}) and {} (part {}) share {:.4g} mm³ around {}\n", to_text(names[0]),
                        to_text(numbers[0]), to_text(names[1]), to_text(numbers[1]), *pair.field("volume")->number(),
                        point_text(Point3{middle(0), middle(1), middle(2)}));
  }
  return text.empty() ? "no parts interfere\n" : text;
}

}  // namespace tenon
