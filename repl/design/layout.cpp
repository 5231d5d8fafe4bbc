#include "repl/design/layout.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "eval/interpreter/booleans.hpp"
#include "eval/interpreter/parts.hpp"
#include "kernel/boundary/measures/measures.hpp"
#include "kernel/geometry/surfaces/frame.hpp"
#include "stdlib/parts.hpp"

namespace tenon {
namespace {

using Instance = Assembly::Instance;

bool agree(const Transform& one, const Transform& other, double reach) {
  const double turn = length(one.x - other.x) + length(one.y - other.y) + length(one.z - other.z);
  return turn <= rounding::construction * length(one.x) &&
         distance(one.origin, other.origin) <= rounding::construction * (reach + length(as_vector(one.origin)));
}

/// The motion that is left of a placement when any scale, shear or mirror is taken to come first.
Transform rigid_share(const Transform& map) {
  const bool is_rigid = determinant(map) > 0 && agree(map, image_of({}, map).placement(), 0);
  return is_rigid ? map : image_of({}, map).placement();
}

class LayoutMaker {
 public:
  LayoutMaker(Dag& dag, SourceRange range) : dag_(dag), range_(range) {}

  Layout run(const Model& model) && {
    for (const Value& part : model.parts) layout_.assembly.roots.push_back(instance_of(part, {}));
    return std::move(layout_);
  }

 private:
  Instance instance_of(const Value& part, const PartLabel& around) {
    std::vector<Geometry> operands;
    gather_geometry(*part.field("solid"), operands);
    Geometry solid = combined(dag_, Operation::unite, std::move(operands), range_);
    const Transform frame = rigid_share(dag_.placement(solid.placement)), back = inverse(frame);
    const double reach = length(as_vector(frame.origin));
    Assembly::Product product{label_of(part, around, range_)};
    if (const List* components = components_of(part)) {
      for (const Value& component : *components) {
        const Instance inner = instance_of(component, product.label);
        product.components.push_back({inner.product, back * inner.placement});
      }
    }
    Transform rest = back * dag_.placement(std::exchange(solid.placement, PlacementId(0)));
    rest.origin = {};
    if (!agree(rest, {}, 0)) solid = dag_.placed(solid, rest);
    return {number_of(std::move(product), solid, reach), frame};
  }

  Index number_of(Assembly::Product product, Geometry solid, double reach) {
    std::vector<Assembly::Product>& products = layout_.assembly.products;
    const auto is_same_use = [&](const Instance& one, const Instance& other) {
      return one.product == other.product && agree(one.placement, other.placement, reach);
    };
    std::vector<std::pair<Index, PlacementId>>& alike = known_[{solid.node, product.label.name}];
    for (const auto& [number, placement] : alike) {
      if (products[number].label == product.label &&
          agree(dag_.placement(placement), dag_.placement(solid.placement), 0) &&
          std::ranges::equal(products[number].components, product.components, is_same_use))
        return number;
    }
    if (product.components.empty()) {
      product.solid = end_of(layout_.solids);
      layout_.solids.push_back(solid);
    }
    alike.emplace_back(end_of(products), solid.placement);
    products.push_back(std::move(product));
    return alike.back().first;
  }

  Dag& dag_;
  SourceRange range_;
  Layout layout_;
  std::map<std::pair<NodeId, std::string>, std::vector<std::pair<Index, PlacementId>>> known_;
};

}  // namespace

bool Layout::is_assembly() const {
  return assembly.products.size() != assembly.roots.size() || solids.size() != assembly.roots.size();
}

Layout layout_of(const Model& model, Dag& dag) { return LayoutMaker(dag, model.range).run(model); }

std::vector<Repeats> repeats_in(const Layout& layout) {
  std::vector<Repeats> repeats(layout.solids.size());
  for (const auto& [number, placement] : layout.assembly.leaves()) {
    const Assembly::Product& product = layout.assembly.products[number];
    repeats[product.solid].label = product.label;
    repeats[product.solid].placements.push_back(placement);
  }
  return repeats;
}

std::vector<Item> items_of(const Model& model, Dag& dag, Evaluator& evaluator) {
  const Layout layout = layout_of(model, dag);
  const std::vector<Repeats> repeats = repeats_in(layout);
  std::vector<Item> items;
  for (std::size_t solid = 0; solid < repeats.size(); ++solid) {
    const auto brep = evaluator.brep(layout.solids[solid]);
    if (brep->faces.empty()) continue;
    const auto& [label, placements] = repeats[solid];
    const double volume = mass_properties(*brep, Integrals::area_and_volume).volume;
    items.push_back({{label, placements.size(), bounds(*brep).size(), volume}, layout.solids[solid], placements});
    if (label.density) items.back().row.grams = mass_of(volume, *label.density);
  }
  if (items.empty()) refuse_empty(model);
  return items;
}

}  // namespace tenon
