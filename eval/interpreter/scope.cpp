#include "eval/interpreter/scope.hpp"

#include <algorithm>

namespace tenon {

void Scope::bind(Binding binding) {
  positions_[binding.name].push_back(bindings_.size());
  bindings_.push_back(std::move(binding));
}

void Scope::declare(Parameter parameter) {
  std::erase_if(parameters_, [&](const Parameter& earlier) { return earlier.name == parameter.name; });
  parameters_.push_back(std::move(parameter));
}

template <typename Test>
const Binding* Scope::nearest(std::string_view name, std::size_t position, Test suits) const {
  const auto entry = positions_.find(name);
  if (entry == positions_.end()) return nullptr;
  const std::vector<std::size_t>& all = entry->second;
  const auto test = [&](std::size_t index) { return suits(bindings_[index]); };
  const auto split = std::ranges::lower_bound(all, position);
  if (const auto before = std::find_if(std::reverse_iterator(split), all.rend(), test); before != all.rend()) {
    return &bindings_[*before];
  }
  const auto after = std::find_if(split, all.end(), test);
  return after == all.end() ? nullptr : &bindings_[*after];
}

const Binding* Scope::find(std::string_view name, std::size_t position) const {
  return nearest(name, position, [](const Binding&) { return true; });
}

const Binding* Scope::find_function(std::string_view name, std::size_t position) const {
  return nearest(name, position, [](const Binding& binding) { return binding.value && binding.value->function(); });
}

void Scope::expect(const syntax::Program& program) {
  expected_.clear();
  for (const syntax::Statement& statement : program.statements()) {
    if (!statement.name.empty()) expected_.emplace(statement.name, &statement);
  }
}

const syntax::Statement* Scope::expected(std::string_view name) const {
  const auto entry = expected_.find(name);
  return entry == expected_.end() ? nullptr : entry->second;
}

}  // namespace tenon
