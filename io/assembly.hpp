#pragma once

#include <vector>

#include "io/part.hpp"
#include "kernel/base/numbers/transform.hpp"

namespace tenon {

/// How solids nest and repeat. The solids themselves are in a list beside it, each once.
struct Assembly {
  struct Instance {
    Index product = 0;
    Transform placement;
  };
  /// One solid, or else some instances of earlier products.
  struct Product {
    PartLabel label;
    Index solid = no_index;
    std::vector<Instance> components;
  };

  std::vector<Product> products;
  std::vector<Instance> roots;

  /// Each instance of a product that is a solid, with its placement in the whole.
  std::vector<Instance> leaves() const;
  /// Without the products whose solids are not `kept`, and those that then hold nothing. Solids keep their numbers.
  Assembly with_only(const std::vector<bool>& kept) const;
};

}  // namespace tenon
