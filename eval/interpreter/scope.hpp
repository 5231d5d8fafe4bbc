#pragma once

#include <optional>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "eval/interpreter/parameter.hpp"
#include "eval/interpreter/value.hpp"
#include "lang/script/syntax.hpp"

namespace tenon {

struct Binding {
  std::string_view name;
  std::optional<Value> value;
  std::string_view waits_for;  ///< Without a value, the open parameter that it depends on.
  const syntax::Statement* statement = nullptr;
  bool imported = false;
};

/// The names at the top level of a script, in order. Binding a name again hides it from what follows, and not from
/// what came before. Functions point to their scope, so it stays in place; a copy serves as a checkpoint.
class Scope {
 public:
  void bind(Binding binding);
  void declare(Parameter parameter);

  /// The last binding before `position`; failing that, the first after it, which lets functions call each other.
  const Binding* find(std::string_view name, std::size_t position) const;

  /// The same, passing over values that cannot be called.
  const Binding* find_function(std::string_view name, std::size_t position) const;

  /// Notes the definitions of a script that is about to run, so that a function can be used above its `def`.
  void expect(const syntax::Program& program);
  const syntax::Statement* expected(std::string_view name) const;

  const std::vector<Binding>& bindings() const { return bindings_; }
  const std::vector<Parameter>& parameters() const { return parameters_; }

 private:
  template <typename Test>
  const Binding* nearest(std::string_view name, std::size_t position, Test suits) const;

  std::vector<Binding> bindings_;
  std::unordered_map<std::string_view, std::vector<std::size_t>> positions_;
  std::unordered_map<std::string_view, const syntax::Statement*> expected_;
  std::vector<Parameter> parameters_;
};

}  // namespace tenon
