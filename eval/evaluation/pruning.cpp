#include "eval/evaluation/pruning.hpp"

#include <algorithm>

namespace tenon {
namespace {

/// For each term, the finding that takes it away, or whose `term` is `no_index` if it stays.
std::vector<Finding> fates(const FormulaTree& tree, std::span<const Finding> findings) {
  std::vector<Finding> fate(tree.size(), {no_index});
  for (const Finding& finding : findings) fate[finding.term] = finding;
  const auto goes = [&](Index term) { return fate[term].term != no_index; };
  const auto is_empty = [&](Index term) { return goes(term) && fate[term].reason != Dropped::Reason::encloses; };
  for (Index term = 0; term < tree.size(); ++term) {
    if (tree.is_leaf(term) || goes(term)) continue;
    const auto operands = tree.operands[term];
    const Operation operation = tree.terms[term].operation;
    const bool emptied = operation == Operation::unite       ? std::ranges::all_of(operands, is_empty)
                         : operation == Operation::intersect ? std::ranges::any_of(operands, is_empty)
                                                             : is_empty(operands.front());
    if (emptied) fate[term] = {term};
  }
  for (Index term = tree.size(); term-- > 0;) {
    if (!goes(term)) continue;
    for (const Index operand : tree.operands[term]) {
      if (!goes(operand)) fate[operand] = fate[term].other ? fate[term] : out_of_reach(tree, operand);
    }
  }
  return fate;
}

}  // namespace

Finding out_of_reach(const FormulaTree& tree, Index leaf) {
  return {leaf, tree.subtractions[leaf] % 2 == 1 ? Dropped::Reason::misses : Dropped::Reason::outside};
}

std::vector<Term> without(const FormulaTree& tree, std::span<const Finding> findings, std::vector<Finding>& verdicts) {
  const std::vector<Finding> fate = fates(tree, findings);
  const auto stays = [&](Index term) { return fate[term].term == no_index; };
  std::vector<Term> formula;
  for (Index term = 0; term < tree.size(); ++term) {
    const Term& old = tree.terms[term];
    if (tree.is_leaf(term)) {
      verdicts[old.value] = fate[term];
      if (stays(term)) formula.push_back(old);
    } else if (const auto count = std::ranges::count_if(tree.operands[term], stays); count > 1) {
      formula.push_back({old.operation, static_cast<Index>(count)});
    }
  }
  return formula;
}

std::vector<Dropped> take_out_primitives(Csg& csg, std::span<const Finding> verdicts) {
  std::vector<Dropped> dropped;
  dropped.reserve(std::ranges::count_if(verdicts, [](const Finding& verdict) { return verdict.term != no_index; }));
  for (Index index = 0; index < verdicts.size(); ++index) {
    const Finding& verdict = verdicts[index];
    if (verdict.term != no_index)
      dropped.push_back({std::move(csg.primitives[index]), verdict.reason, verdict.other, index});
  }
  std::erase_if(csg.primitives, [](const Primitive& primitive) { return !primitive.shape; });
  Index next = 0;
  for (Term& term : csg.formula) {
    if (term.operation == Operation::primitive) term.value = next++;
  }
  return dropped;
}

}  // namespace tenon
