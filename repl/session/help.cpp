#include "repl/session/help.hpp"

#include <fmt/core.h>

#include <sstream>
#include <utility>

#include "lang/wording.hpp"
#include "repl/design/failure.hpp"
#include "repl/design/parameter_list.hpp"
#include "repl/session/commands.hpp"
#include "stdlib/library.hpp"
#include "stdlib/reference.hpp"
#include "stdlib/table.hpp"

namespace tenon {
namespace {

constexpr std::size_t line_width = 78;

std::string wrapped(const std::string& text) {
  std::string lines, line = " ";
  std::istringstream words(text);
  for (std::string word; words >> word; line += " " + word) {
    std::erase(word, '`');
    if (count_characters(line) + count_characters(word) >= line_width) lines += std::exchange(line, " ") + "\n";
  }
  return text.empty() ? "" : lines + line + "\n";
}

std::string command_line(const Command& command) {
  return fmt::format("  {:<24}{}\n", fmt::format(":{} {}", command.name, command.operands), command.summary);
}

std::string overview() {
  std::string text =
      "Enter definitions and expressions as in a script. _ is the last result, and\n"
      "the design is the last result that is a solid or a profile. Tab completes.\n\n";
  for (const Command& command : commands()) text += command_line(command);
  return text + "\n:help functions lists the built-ins and the library.\n";
}

std::string function_list() {
  std::string text;
  for (const BuiltinGroup& group : builtin_table()) {
    std::string names;
    for (const Builtin& builtin : group.builtins) names += fmt::format("{} ", builtin.name());
    text += fmt::format("{}\n{}", group.title, wrapped(names));
  }
  for (const LibraryFile& file : library_files()) {
    std::string names;
    for (const Description& each : descriptions_in(file))
      names += each.signature.substr(0, each.signature.find('(')) + " ";
    text += fmt::format("import \"{}\"\n{}", file.name, wrapped(names));
  }
  return text;
}

std::string text_of(const Description& description) {
  std::string text = description.signature + "\n" + wrapped(description.summary);
  if (!description.library.empty()) text += fmt::format("  It comes with: import \"{}\"\n", description.library);
  if (!description.example.empty()) text += fmt::format("  Example: {}\n", description.example);
  return text;
}

std::string help_on(const Binding& binding, const Scope& scope) {
  using Kind = syntax::Statement::Kind;
  const syntax::Statement* statement = binding.statement;
  if (statement != nullptr && statement->kind == Kind::def) {
    return text_of(describe_definition(statement->range.file->text(), statement->range.begin));
  }
  for (const Parameter& parameter : scope.parameters()) {
    if (statement != nullptr && statement->kind == Kind::param && parameter.name == binding.name)
      return parameter_lines({&parameter, 1});
  }
  if (!binding.value) return fmt::format("{} waits for the parameter '{}'\n", binding.name, binding.waits_for);
  const Function* function = binding.value->function();
  return fmt::format("{} is {}{}\n", binding.name, describe(*binding.value),
                     function != nullptr ? " of " + quoted_list(parameter_names(*function)) : "");
}

}  // namespace

std::string help_on(std::string_view topic, Session& session) {
  if (topic.empty()) return overview();
  const Scope& scope = session.scope();
  if (const Binding* binding = scope.find(topic, scope.bindings().size())) return help_on(*binding, scope);
  if (const std::optional<Description> description = description_of(topic)) return text_of(*description);
  if (const Command* command = find_command(topic.substr(topic.starts_with(':') ? 1 : 0)))
    return command_line(*command);
  if (topic == "functions") return function_list();
  const std::string guess = did_you_mean(topic, session.workshop().interpreter().names(scope));
  throw UsageError(fmt::format("there is no help on '{}'{}", topic, guess.empty() ? "; try :help functions" : guess));
}

}  // namespace tenon
