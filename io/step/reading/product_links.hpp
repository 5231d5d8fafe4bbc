#pragma once

#include <map>
#include <optional>
#include <set>
#include <vector>

#include "io/step/reading/entity.hpp"

namespace tenon::step {

/// STEP's relations point to what they relate. These are the ways back, by the names of entities.
struct ProductLinks {
  template <typename Item>
  using ByName = std::map<std::uint64_t, Item>;

  explicit ProductLinks(const ExchangeFile& file);

  std::vector<Entity> products;  ///< Their `PRODUCT_DEFINITION`s.
  /// For a product, or for one use of it in another: its representations, and all that are tied to those in place.
  ByName<std::vector<Entity>> shapes;
  ByName<Entity> owners;              ///< For a representation, its product.
  ByName<std::vector<Entity>> uses;   ///< For a product, a `NEXT_ASSEMBLY_USAGE_OCCURRENCE` for each component.
  ByName<Entity> placings;            ///< For such a use, the relation between representations that places it.
  ByName<std::vector<Entity>> moves;  ///< For a representation, the relations that place others in it without a use.
  ByName<Entity> broken;              ///< The links that lead to nothing, or to the wrong kind of thing.
};

/// A `REPRESENTATION_RELATIONSHIP`, simple or complex.
struct Relation {
  explicit Relation(const Entity& entity);

  Entity first, second;  ///< The representations. The first is usually placed in the second.
  std::optional<Entity> transformation;
};

/// The record that holds a representation's name, items and context.
Entity representation_record(const Entity& entity);

}  // namespace tenon::step
