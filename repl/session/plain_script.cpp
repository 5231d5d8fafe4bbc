#include "repl/session/plain_script.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "io/files/letters.hpp"
#include "lang/script/literals.hpp"
#include "lang/script/parse.hpp"

namespace tenon {
namespace {

namespace fs = std::filesystem;
using Kind = syntax::Statement::Kind;

struct Edit {
  std::uint32_t begin = 0, end = 0;
  std::string text;
};

// An edit that lies inside another is dropped.
std::string edited(std::string_view text, std::vector<Edit> edits) {
  std::ranges::stable_sort(edits, {}, &Edit::begin);
  std::string result;
  std::uint32_t done = 0;
  for (const Edit& edit : edits) {
    if (edit.begin < done) continue;
    result.append(text.substr(done, edit.begin - done)).append(edit.text);
    done = edit.end;
  }
  return result.append(text.substr(done));
}

bool uses_last_result(const Session::Entry& entry) {
  const auto is_last_result = [](const syntax::Expression& expression) {
    const auto* name = std::get_if<syntax::Name>(&expression.form);
    return name != nullptr && name->text == "_" && !name->slot;
  };
  return std::ranges::any_of(entry.program->expressions, is_last_result) ||
         std::ranges::any_of(entry.settings, [](auto& setting) {
           return std::get<Setting::Code>(setting.content).text.find('_') != std::string::npos;
         });
}

const syntax::Statement* result_of(const syntax::Program& program) {
  const std::vector<syntax::Statement>& all = program.statements();
  const auto last =
      std::find_if(all.rbegin(), all.rend(), [](auto& statement) { return statement.kind == Kind::expression; });
  return last == all.rend() ? nullptr : &*last;
}

Edit new_default(const syntax::Statement& statement, const Setting& setting, const Scope& scope) {
  std::string text = std::get<Setting::Code>(setting.content).text;
  const auto offers_it = [&](const Parameter& parameter) {
    return parameter.name == setting.name && offers_text(parameter, text);
  };
  if (std::ranges::any_of(scope.parameters(), offers_it)) {
    text = string_literal(text);
  } else {
    const SourceFile file("", text);
    text = parse_expression(file).root->range.text();  // Without a comment after it.
  }
  if (statement.value != nullptr) return {statement.value->range.begin, statement.value->range.end, text};
  const std::uint32_t end = range_of(*statement.range.file, statement.name).end;
  return {end, end, " = " + text};
}

std::string path_from(const fs::path& folder, const std::string& path, SourceRange place) {
  if (fs::path(path).is_absolute()) return string_literal(path);
  const std::string relative = fs::proximate(fs::absolute(Scripts::resolved(path, place)), fs::absolute(folder / "."));
  return string_literal(relative.starts_with("../") ? relative : "./" + relative);
}

// Paths are relative to the script that has them.
void move_paths(const syntax::Program& program, const fs::path& folder, std::span<const fs::path> inputs,
                std::vector<Edit>& edits) {
  for (const syntax::Statement& statement : program.statements()) {
    if (statement.kind != Kind::import || statement.text.starts_with("std/")) continue;
    const std::string alias = statement.name.empty() ? "" : fmt::format(" as {}", statement.name);
    edits.push_back({statement.range.begin, statement.range.end,
                     "import " + path_from(folder, statement.text, statement.range) + alias});
  }
  for (const auto& [range, form] : program.expressions) {
    const auto* literal = std::get_if<syntax::Literal>(&form);
    const auto* text = literal != nullptr ? std::get_if<std::string>(&literal->value) : nullptr;
    if (text != nullptr && std::ranges::count(inputs, Scripts::resolved(*text, range)) > 0) {
      edits.push_back({range.begin, range.end, path_from(folder, *text, range)});
    }
  }
}

struct Role {
  bool is_design = false;
  bool is_used = false;  ///< A later entry has its result as `_`.
};

std::string text_of(const Session::Entry& entry, Role role, Session& session, const fs::path& folder) {
  std::vector<Edit> edits;
  const syntax::Statement* result = result_of(*entry.program);
  for (const syntax::Statement& statement : entry.program->statements()) {
    const auto [file, begin, end] = statement.range;
    const auto setting = std::ranges::find(entry.settings, statement.name, &Setting::name);
    if (statement.kind == Kind::param && setting != entry.settings.end()) {
      edits.push_back(new_default(statement, *setting, session.scope()));
    } else if (&statement == result && role.is_used) {
      edits.push_back({begin, begin, "let _ = "});
      if (role.is_design) edits.push_back({end, end, "\n_"});
    } else if (statement.kind == Kind::expression && !(&statement == result && role.is_design)) {
      edits.push_back({begin, end, ""});
    }
  }
  move_paths(*entry.program, folder, session.workshop().inputs(), edits);
  return std::string(trimmed(edited(entry.file->text(), std::move(edits))));
}

}  // namespace

std::string plain_script(Session& session, const fs::path& folder) {
  const std::vector<Session::Entry> entries = session.entries();
  if (entries.empty()) throw ScriptError("there is nothing to save yet", {});
  std::vector<std::string> pieces;
  const Binding* named = session.last_named_geometry();
  if (session.latest().file == nullptr && named != nullptr) pieces.emplace_back(named->name);

  bool wanted = false;
  for (auto entry = entries.rbegin(); entry != entries.rend(); ++entry) {
    if (entry->program == nullptr) {
      throw ScriptError(
          fmt::format("a script cannot hold '{}', which is in OpenSCAD's language; :save-history keeps it",
                      entry->file->name()),
          {});
    }
    const Role role{entry->file == session.latest().file, wanted};
    pieces.push_back(text_of(*entry, role, session, folder));
    if (result_of(*entry->program) != nullptr) wanted = false;
    if (!pieces.back().empty() && uses_last_result(*entry)) wanted = true;
  }
  std::string script;
  for (auto piece = pieces.rbegin(); piece != pieces.rend(); ++piece) script += piece->empty() ? "" : *piece + "\n";
  return script;
}

}  // namespace tenon
