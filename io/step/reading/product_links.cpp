#include "io/step/reading/product_links.hpp"

#include "io/files/input.hpp"

namespace tenon::step {
namespace {

bool is_product(const Entity& entity) {
  return entity.is_any({"PRODUCT_DEFINITION", "PRODUCT_DEFINITION_WITH_ASSOCIATED_DOCUMENTS"});
}

bool is_use(const Entity& entity) { return entity.type() == "NEXT_ASSEMBLY_USAGE_OCCURRENCE"; }

Entity relation_record(const Entity& entity) { return entity.as("REPRESENTATION_RELATIONSHIP").value_or(entity); }

/// What a `PRODUCT_DEFINITION_SHAPE` is the shape of. Nothing for any other property, such as an aspect of a shape.
std::optional<Entity> shaped_by(const Attribute& definition) {
  const Entity property = definition.entity();
  return property.is_any({"PRODUCT_DEFINITION_SHAPE", "PROPERTY_DEFINITION"}) ? property[2].entity_if_any()
                                                                              : std::nullopt;
}

bool is_broken(const Entity& link) {
  if (is_use(link)) return !is_product(link[3].entity()) || !is_product(link[4].entity());
  if (link.type() == "PRODUCT_DEFINITION_SHAPE") return link[2].is_entity() && !link[2].entity_if_any();
  if (link.type() != "CONTEXT_DEPENDENT_SHAPE_REPRESENTATION") return false;
  const std::optional<Entity> use = shaped_by(link[1]);
  return !use || !is_use(*use);
}

}  // namespace

Relation::Relation(const Entity& entity)
    : first(relation_record(entity)[2].entity()), second(relation_record(entity)[3].entity()) {
  if (const std::optional<Entity> moving = entity.as("REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION"))
    transformation = (*moving)[moving->size() - 1].entity();
}

Entity representation_record(const Entity& entity) { return entity.as("REPRESENTATION").value_or(entity); }

ProductLinks::ProductLinks(const ExchangeFile& file) {
  std::vector<Entity> relations;
  std::set<std::uint64_t> placing;
  for (const ExchangeFile::Instance& instance : file.instances) {
    const Entity entity(file, instance);
    if (entity.type() == "CARTESIAN_POINT") continue;
    if (is_product(entity)) products.push_back(entity);
    if (is_use(entity)) uses[entity[3].entity().name()].push_back(entity);
    if (is_broken(entity)) broken.emplace(entity.name(), entity);
    if (entity.is_any({"SHAPE_REPRESENTATION_RELATIONSHIP", "REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION"}))
      relations.push_back(entity);
    if (entity.type() == "SHAPE_DEFINITION_REPRESENTATION") {
      const std::optional<Entity> subject = shaped_by(entity[0]);
      if (!subject || !(is_product(*subject) || is_use(*subject))) continue;
      shapes[subject->name()].push_back(entity[1].entity());
      if (is_product(*subject)) owners.emplace(entity[1].entity().name(), *subject);
    } else if (entity.type() == "CONTEXT_DEPENDENT_SHAPE_REPRESENTATION") {
      const std::optional<Entity> use = shaped_by(entity[1]);
      if (!use || !is_use(*use)) continue;
      placings.emplace(use->name(), entity[0].entity());
      placing.insert(entity[0].entity().name());
    }
  }

  ByName<std::vector<Entity>> ties;
  for (const Entity& entity : relations) {
    if (placing.contains(entity.name())) continue;
    const Relation relation(entity);
    if (relation.transformation) {
      moves[relation.second.name()].push_back(entity);
      continue;
    }
    ties[relation.first.name()].push_back(relation.second);
    ties[relation.second.name()].push_back(relation.first);
  }
  // Several products may share what is tied to them, but a tie does not lead into the shape of another product.
  const ByName<Entity> direct_owners = owners;
  std::size_t steps = 0;
  for (const Entity& product : products) {
    std::vector<Entity>& own = shapes[product.name()];
    std::set<std::uint64_t> seen;
    std::erase_if(own, [&](const Entity& shape) { return !seen.insert(shape.name()).second; });
    for (std::size_t next = 0; next < own.size(); ++next) {
      for (const Entity& tied : ties[own[next].name()]) {
        if (++steps > import_limits::components) tied.reject("is tied to too many other shapes");
        if (direct_owners.contains(tied.name()) || !seen.insert(tied.name()).second) continue;
        own.push_back(tied);
        owners.emplace(tied.name(), product);
      }
    }
  }
}

}  // namespace tenon::step
