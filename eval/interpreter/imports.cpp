// The `import` statement, and calls of imported designs.

#include <fmt/core.h>

#include <algorithm>

#include "eval/interpreter/arguments.hpp"
#include "eval/interpreter/interpreter.hpp"

namespace tenon {
namespace {

using Kind = syntax::Statement::Kind;

bool same_file(const SourceFile& a, const SourceFile& b) {
  if (a.origin() != SourceFile::Origin::disk || b.origin() != SourceFile::Origin::disk) return &a == &b;
  std::error_code ignored;
  return std::filesystem::equivalent(a.name(), b.name(), ignored);
}

bool is_exported(const Binding& binding) { return !binding.imported && !binding.name.starts_with('_'); }

Record as_record(const Scope& scope) {
  Record fields;
  for (const Binding& binding : scope.bindings()) {
    if (is_exported(binding) && binding.value && scope.find(binding.name, scope.bindings().size()) == &binding) {
      fields.emplace_back(binding.name, *binding.value);
    }
  }
  return fields;
}

}  // namespace

void Interpreter::import(const syntax::Statement& statement, Scope& scope) {
  const syntax::Program& program = scripts_.imported(statement.text, statement.range);
  refuse_cycle(program.file(), statement.range);

  const auto bind = [&](Value value) { scope.bind({statement.name, std::move(value), {}, &statement}); };
  if (statement.name.empty()) {
    for (Binding binding : definitions_of(program, statement.range).bindings()) {
      if (!is_exported(binding)) continue;
      binding.imported = true;
      scope.bind(std::move(binding));
    }
  } else if (std::ranges::count(program.statements(), Kind::expression, &syntax::Statement::kind) > 0) {
    bind(Function{statement.name, ImportedDesign{&program}});
  } else {
    bind(as_record(definitions_of(program, statement.range)));
  }
}

const Scope& Interpreter::definitions_of(const syntax::Program& program, SourceRange range) {
  const Scope*& known = definitions_[&program];
  if (known == nullptr) {
    Scope& scope = new_scope();
    enter_call("import", range);
    stack_.with_room(range, [&] { return run_statements(program, scope, Goal::definitions, {}); });
    calls_.pop_back();
    known = &scope;
  }
  return *known;
}

void Interpreter::refuse_cycle(const SourceFile& file, SourceRange range) const {
  const auto start = std::ranges::find_if(running_, [&](const SourceFile* other) { return same_file(*other, file); });
  if (start == running_.end()) return;
  std::string cycle;
  for (auto each = start; each != running_.end(); ++each) cycle += (*each)->name() + " -> ";
  throw ScriptError(fmt::format("the imports form a cycle: {}{}", cycle, (*start)->name()), range);
}

Value Interpreter::call_design(const Function& function, std::vector<Passed>& arguments, SourceRange range) {
  std::vector<syntax::Parameter> parameters;
  for (const std::string_view name : parameter_names(function)) parameters.push_back({.name = name, .optional = true});
  match_arguments(function.name, parameters, arguments, range, Diameters::unknown);
  std::vector<Setting> settings;
  for (Passed& argument : arguments) {
    if (!argument.name.empty()) settings.push_back({std::string(argument.name), argument.value, argument.range});
  }

  enter_call(function.name, range);
  const syntax::Program& program = *std::get<ImportedDesign>(function.body).program;
  const Outcome outcome = run_statements(program, new_scope(), Goal::result, settings);
  calls_.pop_back();
  return outcome.result.value_or(Value());
}

}  // namespace tenon
