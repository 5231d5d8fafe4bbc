#include "eval/openscad/coats.hpp"

#include <algorithm>

namespace tenon {

std::vector<Coat> combined_coats(Operation operation, std::span<const std::vector<Coat>> coats,
                                 std::span<const Geometry> operands, Dag& dag, SourceRange range) {
  std::vector<Coat> result;
  std::vector<std::vector<Geometry>> shares;
  for (const std::vector<Coat>& own : operation == Operation::unite ? coats : coats.first(1)) {
    for (const Coat& coat : own) {
      const std::size_t place = std::ranges::find(result, coat.colour, &Coat::colour) - result.begin();
      if (place == result.size()) {
        result.push_back(coat);
        shares.emplace_back();
      }
      shares[place].push_back(coat.geometry);
    }
  }
  for (std::size_t place = 0; place < result.size(); ++place) {
    if (operation != Operation::unite) shares[place].insert(shares[place].end(), operands.begin() + 1, operands.end());
    result[place].geometry = dag.combine(operation, shares[place], range);
  }
  return result;
}

}  // namespace tenon
