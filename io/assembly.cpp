#include "io/assembly.hpp"

#include <utility>

namespace tenon {

std::vector<Assembly::Instance> Assembly::leaves() const {
  std::vector<Instance> found, pending(roots.rbegin(), roots.rend());
  while (!pending.empty()) {
    const Instance instance = pending.back();
    pending.pop_back();
    const Product& product = products[instance.product];
    if (product.solid != no_index) found.push_back(instance);
    for (auto inner = product.components.rbegin(); inner != product.components.rend(); ++inner)
      pending.push_back({inner->product, instance.placement * inner->placement});
  }
  return found;
}

Assembly Assembly::with_only(const std::vector<bool>& kept) const {
  Assembly rest;
  std::vector<Index> numbers;
  const auto renumbered = [&](const std::vector<Instance>& instances) {
    std::vector<Instance> left;
    for (const auto& [product, placement] : instances) {
      if (numbers[product] != no_index) left.push_back({numbers[product], placement});
    }
    return left;
  };
  for (const Product& product : products) {
    Product own{product.label, product.solid, renumbered(product.components)};
    const bool stays = own.solid != no_index ? kept[own.solid] : !own.components.empty();
    numbers.push_back(stays ? end_of(rest.products) : no_index);
    if (stays) rest.products.push_back(std::move(own));
  }
  rest.roots = renumbered(roots);
  return rest;
}

}  // namespace tenon
