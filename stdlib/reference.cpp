#include "stdlib/reference.hpp"

#include <fmt/core.h>

#include "io/files/letters.hpp"
#include "stdlib/library.hpp"
#include "stdlib/table.hpp"

namespace tenon {
namespace {

constexpr auto none = std::string_view::npos;

Description describe_builtin(const Builtin& builtin) {
  return {std::string(builtin.signature), std::string(builtin.summary), std::string(builtin.example)};
}

std::string_view line_before(std::string_view text, std::size_t start) {
  const std::string_view above = text.substr(0, start == 0 ? 0 : start - 1);
  return above.substr(above.rfind('\n') + 1);
}

// Reads the comment lines that end just before `offset`.
Description comment_above(std::string_view script, std::size_t offset) {
  Description description;
  for (std::string_view line; (line = line_before(script, offset)).starts_with("//");) {
    offset -= line.size() + 1;
    const std::string_view words = trimmed(line.substr(2));
    if (words.starts_with("Example: ")) {
      description.example = words.substr(words.find(' ') + 1);
    } else {
      description.summary = std::string(trimmed(fmt::format("{} {}", words, description.summary)));
    }
  }
  return description;
}

// Up to the closing bracket, on one line.
std::string signature_in(std::string_view text) {
  std::string signature;
  int depth = 0;
  for (const char letter : text) {
    if (!is_space(letter) || !signature.ends_with(' ')) signature += is_space(letter) ? ' ' : letter;
    if (letter == '(') ++depth;
    if (letter == ')' && --depth == 0) break;
  }
  return signature;
}

std::string entry(const Description& description) {
  const std::string preamble = description.library.empty() ? "" : fmt::format("import \"{}\"\n", description.library);
  std::string text = fmt::format("\n### `{}`\n\n{}\n", description.signature, description.summary);
  if (!description.example.empty()) text += fmt::format("\n```csg\n{}{}\n```\n", preamble, description.example);
  return text;
}

}  // namespace

Description describe_definition(std::string_view script, std::size_t offset) {
  Description description = offset > 0 && script[offset - 1] == '\n' ? comment_above(script, offset) : Description();
  description.signature = signature_in(trimmed(script.substr(offset + std::string_view("def").size())));
  return description;
}

std::vector<Description> descriptions_in(const LibraryFile& file) {
  std::vector<Description> all;
  for (std::size_t at = file.text.find("\ndef "); at != none; at = file.text.find("\ndef ", at + 1)) {
    Description description = describe_definition(file.text, at + 1);
    description.library = file.name;
    if (!description.signature.starts_with('_')) all.push_back(std::move(description));
  }
  return all;
}

std::optional<Description> description_of(std::string_view name) {
  for (const BuiltinGroup& group : builtin_table()) {
    for (const Builtin& builtin : group.builtins) {
      if (builtin.name() == name) return describe_builtin(builtin);
    }
  }
  for (const LibraryFile& file : library_files()) {
    for (const Description& description : descriptions_in(file)) {
      if (description.signature.starts_with(fmt::format("{}(", name))) return description;
    }
  }
  return std::nullopt;
}

std::string builtin_reference() {
  std::string page =
      "# Built-ins\n\n"
      "`tenon --reference built-ins` prints this page, and `:help NAME` in the REPL one entry.\n\n"
      "Any argument can be given by its name, and `a.f(b)` means `f(a, b)`. In a signature, `name?` may be left out "
      "and `name...` takes any number of arguments. Lengths are millimetres and angles are degrees.\n\n"
      "| Group | Names |\n| --- | --- |\n";
  std::string entries;
  for (const BuiltinGroup& group : builtin_table()) {
    page += fmt::format("| {} |", group.title);
    entries += fmt::format("\n## {}\n", group.title);
    for (const Builtin& builtin : group.builtins) {
      page += fmt::format(" `{}`", builtin.name());
      entries += entry(describe_builtin(builtin));
    }
    page += " |\n";
  }
  return page + entries;
}

std::string library_reference() {
  std::string page =
      "# The library\n\n"
      "These scripts are part of the program; their source is in `stdlib/library/`. `tenon --reference library` prints "
      "this page, and `:help NAME` in the REPL one entry.\n";
  for (const LibraryFile& file : library_files()) {
    page += fmt::format("\n## {}\n\n{}\n", file.name, comment_above(file.text, file.text.find("\n\n") + 1).summary);
    for (const Description& description : descriptions_in(file)) page += entry(description);
  }
  return page;
}

}  // namespace tenon
