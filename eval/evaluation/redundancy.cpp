#include "eval/evaluation/redundancy.hpp"

#include "eval/evaluation/enclosures.hpp"
#include "eval/evaluation/s_bounds.hpp"

namespace tenon {
namespace {

/// Dropping terms can show that others are redundant. This only limits a design that is built to keep that going.
constexpr int most_rounds = 16;

std::vector<Finding> find_out_of_reach(const FormulaTree& tree, std::span<const Box> primitive_boxes) {
  const std::vector<Box> bounds = s_bounds(tree, primitive_boxes);
  std::vector<Finding> findings;
  for (Index term = 0; term < tree.size(); ++term) {
    if (tree.is_leaf(term) && bounds[term].empty()) findings.push_back(out_of_reach(tree, term));
  }
  if (!findings.empty()) return findings;
  for (const Index leaf : leaves_in_gaps(tree, bounds)) findings.push_back(out_of_reach(tree, leaf));
  return findings;
}

}  // namespace

std::vector<Dropped> drop_redundant(Csg& csg, const Faceting& faceting) {
  if (csg.primitives.size() < 2) return {};
  std::vector<Box> boxes;
  boxes.reserve(csg.primitives.size());
  for (const Primitive& primitive : csg.primitives) boxes.push_back(bounds(*primitive.shape, primitive.placement));

  std::vector<Finding> verdicts(csg.primitives.size(), {no_index});
  for (int round = 0; round < most_rounds && csg.formula.size() > 1; ++round) {
    const FormulaTree tree(csg.formula);
    std::vector<Finding> findings = find_out_of_reach(tree, boxes);
    if (findings.empty()) findings = find_enclosures(tree, csg.primitives, boxes, faceting);
    if (findings.empty()) break;
    csg.formula = without(tree, findings, verdicts);
  }
  return take_out_primitives(csg, verdicts);
}

}  // namespace tenon
