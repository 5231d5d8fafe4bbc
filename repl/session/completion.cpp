#include "repl/session/completion.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>

#include "io/files/letters.hpp"
#include "repl/session/commands.hpp"
#include "stdlib/library.hpp"

namespace tenon {
namespace {

namespace fs = std::filesystem;
using Words = std::vector<std::string>;

constexpr auto none = std::string_view::npos;

bool in_name(unsigned char letter) { return std::isalnum(letter) || letter == '_' || letter >= 0x80; }

// With the "x-" of a textbook name.
std::string_view name_at_end(std::string_view text) {
  std::size_t start = text.size();
  while (start > 0 && in_name(text[start - 1])) --start;
  const bool after_axis = start >= 2 && text[start - 1] == '-' && std::string_view("xyz").find(text[start - 2]) != none;
  if (after_axis && (start == 2 || !in_name(text[start - 3]))) start -= 2;
  return text.substr(start);
}

struct Context {
  std::size_t string_start = none;  ///< After the quote, if the text ends inside a string.
  std::vector<std::size_t> brackets;
};

Context context_of(std::string_view text) {
  Context context;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] == '"') {
      context.string_start = context.string_start == none ? at + 1 : none;
    } else if (context.string_start != none) {
      if (text[at] == '\\') ++at;
    } else if (std::string_view("([{").find(text[at]) != none) {
      context.brackets.push_back(at);
    } else if (std::string_view(")]}").find(text[at]) != none && !context.brackets.empty()) {
      context.brackets.pop_back();
    }
  }
  return context;
}

Words paths_like(std::string_view start) {
  const std::string folder(start.substr(0, start.rfind('/') + 1));
  Words paths;
  std::error_code ignored;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder.empty() ? "." : folder, ignored)) {
    const std::string name = entry.path().filename();
    if (!name.starts_with('.') || start.size() > folder.size())
      paths.push_back(folder + name + (entry.is_directory(ignored) ? "/" : ""));
  }
  return paths;
}

const Value* value_named(std::string_view name, Session& session) {
  const Binding* binding = session.scope().find(name, session.scope().bindings().size());
  if (binding != nullptr) return binding->value ? &*binding->value : nullptr;
  return session.workshop().interpreter().builtin(name);
}

Words names_in(Session& session, bool only_functions) {
  Words words;
  for (const std::string_view name : session.workshop().interpreter().names(session.scope())) {
    const Value* value = value_named(name, session);
    if (!only_functions || (value != nullptr && value->function() != nullptr)) words.emplace_back(name);
  }
  return words;
}

Words members_after(std::string_view target, Session& session) {
  const Value* value = value_named(name_at_end(target), session);
  if (value == nullptr || value->record() == nullptr) return names_in(session, true);
  Words fields;
  for (const auto& [name, field] : *value->record()) fields.push_back(name);
  return fields;
}

// `call` is the text up to the opening bracket.
Words argument_names(std::string_view call, Session& session) {
  const std::string_view name = name_at_end(call);
  const Value* value = value_named(name, session);
  if (value == nullptr || value->function() == nullptr) return {};
  Words words;
  for (const std::string_view parameter : parameter_names(*value->function()))
    words.push_back(fmt::format("{} = ", parameter));
  if (!words.empty() && call.substr(0, call.size() - name.size()).ends_with('.')) words.erase(words.begin());
  return words;
}

Completions starting_with(std::string_view word, Words words) {
  std::erase_if(words, [&](const std::string& each) { return !each.starts_with(word); });
  std::ranges::sort(words);
  words.erase(std::unique(words.begin(), words.end()), words.end());
  return {word.size(), std::move(words)};
}

Completions complete_code(std::string_view text, Session& session) {
  const Context context = context_of(text);
  if (context.string_start != none) {
    Words paths = paths_like(text.substr(context.string_start));
    if (trimmed(text.substr(0, context.string_start - 1)).ends_with("import")) {
      for (const LibraryFile& file : library_files()) paths.emplace_back(file.name);
    }
    return starting_with(text.substr(context.string_start), std::move(paths));
  }
  const std::string_view word = name_at_end(text), before = trimmed(text.substr(0, text.size() - word.size()));
  if (before.ends_with('.') && !before.ends_with(".."))
    return starting_with(word, members_after(before.substr(0, before.size() - 1), session));

  if (!context.brackets.empty() && text[context.brackets.back()] == '(' &&
      (before.ends_with('(') || before.ends_with(','))) {
    Completions arguments = starting_with(word, argument_names(text.substr(0, context.brackets.back()), session));
    if (!arguments.words.empty()) return arguments;
  }
  Words words = names_in(session, false);
  words.insert(words.end(), {"def", "else", "false", "for", "import", "let", "param", "step", "then", "true"});
  return starting_with(word, std::move(words));
}

Completions complete_command(std::string_view line, Session& session) {
  Words words;
  const std::size_t gap = line.find(' ');
  if (gap == none) {
    for (const Command& command : commands()) words.emplace_back(command.name);
    return starting_with(line.substr(1), std::move(words));
  }
  const Command* command = find_command(line.substr(1, gap - 1));
  if (command == nullptr) return {};
  const std::string_view operands = line.substr(std::min(line.find_first_not_of(" \"", gap), line.size()));
  if (command->takes == Command::Takes::path) return starting_with(operands, paths_like(operands));
  if (command->takes == Command::Takes::topic) return starting_with(operands, names_in(session, false));
  if (command->takes == Command::Takes::parameter && operands.find_first_of(" =") == none) {
    for (const Parameter& parameter : session.scope().parameters()) words.emplace_back(parameter.name);
    return starting_with(operands, std::move(words));
  }
  const bool takes_code = command->takes == Command::Takes::expression || command->takes == Command::Takes::parameter;
  return takes_code ? complete_code(line.substr(gap), session) : Completions();
}

}  // namespace

Completions complete(std::string_view text, Session& session) {
  return is_command(text) ? complete_command(text.substr(text.find(':')), session) : complete_code(text, session);
}

}  // namespace tenon
