#include "io/step/reading/structure.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "io/files/input.hpp"
#include "io/files/letters.hpp"
#include "io/files/lines.hpp"
#include "io/step/reading/product_links.hpp"
#include "io/step/reading/read_faces.hpp"

namespace tenon::step {
namespace {

using Instance = Assembly::Instance;

/// Programs write these where the user gave no name.
std::string name_in(const Attribute& attribute) {
  const std::string name(trimmed(attribute.text()));
  return equal_ignoring_case(name, "none") ? "" : name;
}

std::string product_name(const Entity& definition) {
  const Entity product = definition[2].entity()[2].entity();
  const std::string name = name_in(product[1]);
  return name.empty() ? name_in(product[0]) : name;
}

bool is_other_solid(const Entity& item) {
  return item.type().find("SOLID") != std::string_view::npos || item.type().starts_with("TESSELLATED_SHELL");
}

class StructureReader {
 public:
  explicit StructureReader(const ExchangeFile& file) : file_(file), links_(file) {}

  Structure read() && {
    std::vector<Index> candidates;
    for (const Entity& product : links_.products) candidates.push_back(product_of(product, 0));
    if (result_.bodies.empty()) candidates = bare_representations();
    double placed = 0;
    for (const Index product : candidates) {
      if (product == no_index || !used_.insert(product).second) continue;
      result_.assembly.roots.push_back({product});
      placed += sizes_[product].instances;
    }
    if (placed > import_limits::instances)
      check_limit(file_.path, import_limits::instances + 1, import_limits::instances, "placed parts");
    note_what_is_left_out();
    return std::move(result_);
  }

 private:
  struct Size {
    double instances = 1;
    std::size_t depth = 0;
  };
  /// What a product or a representation holds, while it is being read.
  struct Contents {
    std::vector<Index> bodies;
    std::vector<Instance> components;
    std::set<std::uint64_t> related, mapped;  ///< The products that it places in either way.
  };

  template <typename Item>
  static std::span<const Item> listed(const ProductLinks::ByName<std::vector<Item>>& lists, const Entity& key) {
    const auto found = lists.find(key.name());
    return found != lists.end() ? std::span<const Item>(found->second) : std::span<const Item>();
  }

  /// For a file without products.
  std::vector<Index> bare_representations() {
    std::vector<Index> found;
    for (const ExchangeFile::Instance& instance : file_.instances) {
      const Entity entity(file_, instance);
      if (entity.type().ends_with("SHAPE_REPRESENTATION") && entity.size() == 3) found.push_back(product_of(entity, 0));
    }
    return found;
  }

  const Units& units_in(const Entity& representation) {
    const Entity context = representation_record(representation)[2].entity();
    const auto known = units_.find(context.name());
    return known != units_.end() ? known->second : units_[context.name()] = units_of(context);
  }

  /// Of a `PRODUCT_DEFINITION`, or of a representation that has none. `no_index` if it holds no body.
  Index product_of(const Entity& entity, std::size_t depth) {
    if (const auto known = numbers_.find(entity.name()); known != numbers_.end()) return known->second;
    entity.check_depth(depth);
    const bool is_product = links_.shapes.contains(entity.name());
    Contents contents;
    for (const Entity& use : listed(links_.uses, entity)) add_related(use, contents, depth);
    for (const Entity& shape : is_product ? listed(links_.shapes, entity) : std::span(&entity, 1))
      add_items(shape, entity, contents, depth);
    for (const Entity& use : listed(links_.uses, entity)) add_unrelated(use, entity, contents, depth);
    const std::string name = is_product ? product_name(entity) : name_in(representation_record(entity)[0]);
    const Index number = numbers_[entity.name()] = add_product(name, std::move(contents));
    if (number != no_index) entity.check_depth(sizes_[number].depth);
    return number;
  }

  void place(const Entity& child, const Transform& placement, Contents& contents, std::size_t depth) {
    const Index product = product_of(child, depth + 1);
    if (product == no_index) return;
    used_.insert(product);
    contents.components.push_back({product, placement});
  }

  /// From the first representation to the second.
  Transform placement_by(const Relation& relation) {
    if (!relation.transformation) return {};
    const Entity& change = *relation.transformation;
    if (!change.is("ITEM_DEFINED_TRANSFORMATION")) return units_in(relation.second).placement(change);
    // Some programs list the two frames the other way round than the representations that hold them.
    Entity from = change[2].entity(), to = change[3].entity();
    const bool is_straight = holds(relation.first, from) && holds(relation.second, to);
    if (!is_straight && holds(relation.first, to) && holds(relation.second, from)) std::swap(from, to);
    return units_in(relation.second).placement(to) * inverse(units_in(relation.first).placement(from));
  }

  bool holds(const Entity& representation, const Entity& item) {
    const auto [known, is_new] = items_of_.try_emplace(representation.name());
    if (is_new) {
      for (const Entity& each : representation_record(representation)[1].entities()) known->second.insert(each.name());
    }
    return known->second.contains(item.name());
  }

  void add_related(const Entity& use, Contents& contents, std::size_t depth) {
    const auto placing = links_.placings.find(use.name());
    if (placing == links_.placings.end()) return;
    const Relation relation(placing->second);
    const Entity child = use[4].entity();
    const auto is_childs = [&](const Entity& shape) {
      return std::ranges::count(listed(links_.shapes, child), shape.name(), &Entity::name) > 0;
    };
    const bool is_backward = is_childs(relation.second) && !is_childs(relation.first);
    place(child, is_backward ? inverse(placement_by(relation)) : placement_by(relation), contents, depth);
    contents.related.insert(child.name());
  }

  /// A use without a relation is placed by a mapped item, of its assembly or of its own, or else not moved at all.
  void add_unrelated(const Entity& use, const Entity& assembly, Contents& contents, std::size_t depth) {
    const Entity child = use[4].entity();
    if (links_.placings.contains(use.name()) || contents.mapped.contains(child.name())) return;
    Contents own;
    for (const Entity& shape : listed(links_.shapes, use)) add_items(shape, assembly, own, depth);
    if (own.components.empty()) place(child, {}, own, depth);
    contents.components.insert(contents.components.end(), own.components.begin(), own.components.end());
  }

  void add_placed(const Entity& shape, const Transform& placement, const Entity& holder, Contents& contents,
                  std::size_t depth) {
    const auto owner = links_.owners.find(shape.name());
    const Entity& child = owner != links_.owners.end() && owner->second.name() != holder.name() ? owner->second : shape;
    if (contents.related.contains(child.name())) return;
    place(child, placement, contents, depth);
    contents.mapped.insert(child.name());
  }

  void add_items(const Entity& shape, const Entity& holder, Contents& contents, std::size_t depth) {
    std::vector<Entity> face_sets;
    for (const Entity& item : representation_record(shape)[1].entities()) {
      check_limit(file_.path, ++items_, import_limits::components, "items in its products");
      if (is_solid_brep(item)) {
        add_body({item}, shape, contents);
      } else if (is_surface_model(item)) {
        face_sets.push_back(item);
      } else if (item.type() == "MAPPED_ITEM") {
        const Entity map = item[1].entity(), inner = map[1].entity();
        add_placed(inner,
                   units_in(shape).placement(item[2].entity()) * inverse(units_in(inner).placement(map[0].entity())),
                   holder, contents, depth);
      } else if (!item.type().starts_with("AXIS") && !item.type().starts_with("CARTESIAN_TRANSFORMATION")) {
        (is_other_solid(item) ? other_solids_ : strays_).emplace(item.name(), item);
      }
    }
    if (!face_sets.empty()) add_body(std::move(face_sets), shape, contents);
    for (const Entity& move : listed(links_.moves, shape))
      add_placed(Relation(move).first, placement_by(Relation(move)), holder, contents, depth);
  }

  void add_body(std::vector<Entity> items, const Entity& shape, Contents& contents) {
    const auto [known, is_new] = body_numbers_.try_emplace(items.front().name(), end_of(result_.bodies));
    if (is_new) result_.bodies.push_back({std::move(items), shape, units_in(shape)});
    if (std::ranges::count(contents.bodies, known->second) == 0) contents.bodies.push_back(known->second);
  }

  Index add(Assembly::Product product) {
    Size size;
    for (const Instance& inner : product.components)
      size = {size.instances + sizes_[inner.product].instances, std::max(size.depth, sizes_[inner.product].depth + 1)};
    sizes_.push_back(size);
    result_.assembly.products.push_back(std::move(product));
    return end_of(sizes_) - 1;
  }

  /// Where a product has several bodies, each is a part of it.
  Index add_product(const std::string& name, Contents contents) {
    if (contents.components.empty() && contents.bodies.size() < 2)
      return contents.bodies.empty() ? no_index : add({{name}, contents.bodies.front()});
    std::vector<Instance> components;
    for (const Index body : contents.bodies) {
      const Entity& item = result_.bodies[body].items.front();
      std::string own = item.is_complex() ? "" : name_in(item[0]);
      if (own.empty() || own == name) own = trimmed(fmt::format("{} {}", name, components.size() + 1));
      components.push_back({add({{std::move(own)}, body})});
    }
    components.insert(components.end(), contents.components.begin(), contents.components.end());
    return add({{name}, no_index, std::move(components)});
  }

  void note(const std::map<std::uint64_t, Entity>& items, std::string_view what) {
    if (items.empty()) return;
    const Entity& first = items.begin()->second;
    result_.warnings.push_back(fmt::format("left out {}: {}{}", what, first.place(),
                                           items.size() > 1 ? fmt::format(", and {} more", items.size() - 1) : ""));
  }

  void note_what_is_left_out() {
    std::map<std::uint64_t, Entity> unplaced;
    std::set<std::string> files(file_.addresses.begin(), file_.addresses.end());
    for (const ExchangeFile::Instance& instance : file_.instances) {
      const Entity entity(file_, instance);
      if (is_solid_brep(entity) && !body_numbers_.contains(entity.name())) unplaced.emplace(entity.name(), entity);
      if (entity.type() == "DOCUMENT_FILE") files.insert(entity[0].text());
      if (entity.type() == "PRODUCT_DEFINITION_WITH_ASSOCIATED_DOCUMENTS") {
        for (const Entity& document : entity[4].entities_if_any()) files.insert(document[0].text());
      }
    }
    note(links_.broken, "damaged links between its products, so parts may be missing or out of place");
    note(other_solids_, "what is a kind of solid that Tenon does not read");
    note(unplaced, "what is a solid of no product");
    note(strays_, "curves, points and other items that are no solids");
    if (files.empty()) return;
    result_.warnings.push_back(fmt::format("it refers to the file {}{}, and Tenon reads no other files with it",
                                           quoted_excerpt(*files.begin()),
                                           files.size() > 1 ? fmt::format(" and {} more", files.size() - 1) : ""));
  }

  const ExchangeFile& file_;
  ProductLinks links_;
  Structure result_;
  std::vector<Size> sizes_;  ///< For each product of the assembly.
  std::set<Index> used_;
  std::map<std::uint64_t, Index> numbers_, body_numbers_;
  std::map<std::uint64_t, Units> units_;
  std::map<std::uint64_t, std::set<std::uint64_t>> items_of_;
  std::map<std::uint64_t, Entity> other_solids_, strays_;
  std::size_t items_ = 0;
};

}  // namespace

Structure structure_of(const ExchangeFile& file) { return StructureReader(file).read(); }

}  // namespace tenon::step
