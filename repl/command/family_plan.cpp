#include "repl/command/family_plan.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "lang/wording.hpp"
#include "repl/command/name_pattern.hpp"
#include "repl/command/table.hpp"
#include "repl/command/table_numbers.hpp"
#include "repl/design/failure.hpp"
#include "repl/design/openscad_program.hpp"

namespace tenon {
namespace {

struct Column {
  std::string key;
  std::string parameter;  ///< Empty if it sets none.
  bool numeric = false;
};

// An exact match first, since `D` and `d` may both be parameters.
const Parameter* parameter_for(std::string_view heading, std::span<const Parameter> parameters) {
  auto found = std::ranges::find(parameters, heading.substr(0, heading.find_first_of(" ([")), &Parameter::name);
  if (found == parameters.end() || column_key(found->name) != column_key(heading)) {
    found = std::ranges::find(parameters, column_key(heading), [](auto& each) { return column_key(each.name); });
  }
  return found == parameters.end() ? nullptr : &*found;
}

bool takes_text(const Parameter& parameter) {
  const List* choices = parameter.allowed ? parameter.allowed->list() : nullptr;
  if (choices != nullptr && !choices->empty()) return choices->front().string() != nullptr;
  return parameter.fallback && parameter.fallback->string() != nullptr;
}

class Planner {
 public:
  Planner(const DesignSource& source, const Options& options, Workshop& workshop)
      : source_(source),
        options_(options),
        workshop_(workshop),
        parameters_(source.run(workshop, Goal::parameters).parameters) {
    for (const auto& output : options.outputs)
      std::ranges::copy(names_in_pattern(output), std::back_inserter(in_names_));
    for (const Parameter& parameter : parameters_) declared_.push_back(parameter.name);
    std::vector<std::string_view> expected = declared_;
    for (const std::string& name : in_names_) {
      if (!is_scad_file(options.script) && name != "row" && std::ranges::count(expected, name) == 0)
        expected.push_back(name);
    }
    table_ = read_table(options.table, expected);
    for (const std::string& warning : table_.warnings) {
      options.workshop.warn({Severity::warning, fmt::format("{}: {}", options.table.string(), warning)});
    }
    for (const std::string& heading : table_.header.cells) columns_.push_back(column_for(heading));
    if (is_scad_file(options.script)) mark_text_of_scad_file();
    check_names();
  }

  std::vector<Member> members() {
    TableNumbers numbers(table_.separator);
    for (const Table::Row& row : table_.rows) {
      for (std::size_t i = 0; i < std::min(row.cells.size(), columns_.size()); ++i) {
        if (columns_[i].numeric) numbers.observe(row.cells[i]);
      }
    }
    std::vector<Member> all;
    for (Table::Row& row : table_.rows) {
      Member& member = all.emplace_back(Member{row.number});
      try {
        take_settings(row.cells, numbers, member);
        take_outputs(row.cells, member);
      } catch (const FileError& error) {
        member.problem = error.what();
      } catch (const ScriptError& error) {
        member.problem = error.what();
      }
    }
    return all;
  }

 private:
  std::string place() const { return fmt::format("{}: row {}", options_.table.string(), table_.header.number); }

  Column column_for(const std::string& heading) const {
    Column column{column_key(heading)};
    const bool names_files = std::ranges::count(in_names_, column.key, column_key) > 0;
    if (const Parameter* parameter = parameter_for(heading, parameters_)) {
      column = {column.key, std::string(parameter->name), !takes_text(*parameter)};
    } else if (is_scad_file(options_.script)) {
      column = {column.key, heading, true};
    } else if (!heading.empty() && !names_files) {
      refuse_or_skip(heading);
    }
    if (!column.parameter.empty() && std::ranges::count(columns_, column.parameter, &Column::parameter) > 0) {
      throw FileError(fmt::format("{}: two columns set '{}'", place(), column.parameter));
    }
    return column;
  }

  void mark_text_of_scad_file() {
    const std::vector<ScadKind> kinds =
        kinds_in_scad_file(options_.script, table_.header.cells, options_.workshop.evaluation.cancellation);
    for (std::size_t i = 0; i < columns_.size(); ++i) columns_[i].numeric = kinds[i] != ScadKind::text;
  }

  // A misspelt heading would quietly give every row the default.
  void refuse_or_skip(const std::string& heading) const {
    std::vector<std::string_view> unset = declared_;
    for (const std::string& other : table_.header.cells) {
      if (const Parameter* parameter = parameter_for(other, parameters_)) std::erase(unset, parameter->name);
    }
    std::string hint = did_you_mean(column_key(heading), unset);
    const std::string bare = column_key(heading.substr(0, heading.find_first_of("([")));
    if (const Parameter* meant = parameter_for(bare.substr(0, bare.find_last_not_of('_') + 1), parameters_)) {
      hint = fmt::format("; name it '{}', and put the unit in its cells, as in 2inch", meant->name);
    }
    const std::string message = fmt::format("{}: the column '{}' is no parameter of the design", place(), heading);
    if (!hint.empty()) throw FileError(message + hint);
    options_.workshop.warn({Severity::warning, message + ", and is left out"});
  }

  void check_names() const {
    for (const std::string& name : in_names_) {
      if (name == "row" || parameter_for(name, parameters_) != nullptr) continue;
      if (std::ranges::count(columns_, column_key(name), &Column::key) > 0) continue;
      throw UsageError(fmt::format("-o has {{{}}}, which is neither a column nor a parameter{}", name,
                                   did_you_mean(name, declared_)));
    }
    for (const std::filesystem::path& output : options_.outputs) {
      if (table_.rows.size() == 1 || !names_in_pattern(output).empty()) continue;
      throw UsageError(
          fmt::format("every row would write '{}'; put a column or {{row}} in the name, as in 'bolt-{{size}}.stl'",
                      output.string()));
    }
  }

  void take_settings(std::vector<std::string>& cells, const TableNumbers& numbers, Member& member) const {
    if (cells.size() > columns_.size()) {
      throw FileError(fmt::format("it has {}, but the header has {}{}", counted(cells.size(), "cell"), columns_.size(),
                                  table_.separator == ',' ? "; a decimal comma needs quotes around its number" : ""));
    }
    cells.resize(columns_.size());
    for (std::size_t i = 0; i < cells.size(); ++i) {
      if (columns_[i].numeric) cells[i] = numbers.plain(cells[i]);
      if (!cells[i].empty() && !columns_[i].parameter.empty())
        member.settings.push_back({columns_[i].parameter, Setting::Data{cells[i]}});
    }
  }

  std::string text_for(const std::string& name, const std::vector<std::string>& cells, const Member& member) const {
    auto column = std::ranges::find(columns_, name, &Column::parameter);
    if (column == columns_.end()) column = std::ranges::find(columns_, column_key(name), &Column::key);
    if (column != columns_.end() && !cells[column - columns_.begin()].empty()) return cells[column - columns_.begin()];
    const std::vector<Parameter> parameters = source_.run(workshop_, Goal::parameters, member.settings).parameters;
    if (const Parameter* parameter = parameter_for(name, parameters); parameter != nullptr && parameter->value) {
      return parameter->value->string() != nullptr ? *parameter->value->string() : to_text(*parameter->value);
    }
    if (name == "row") return std::to_string(member.row);
    throw FileError(fmt::format("its '{}' is empty, but is part of the output's name", name));
  }

  void take_outputs(const std::vector<std::string>& cells, Member& member) {
    for (const std::filesystem::path& pattern : options_.outputs) {
      member.outputs.push_back(
          fill_pattern(pattern, [&](const std::string& name) { return text_for(name, cells, member); }));
      const std::size_t writer = writers_.emplace(member.outputs.back(), member.row).first->second;
      if (writer != member.row)
        throw FileError(fmt::format("row {} writes '{}' already", writer, member.outputs.back().string()));
    }
  }

  const DesignSource& source_;
  const Options& options_;
  Workshop& workshop_;
  std::vector<Parameter> parameters_;
  std::vector<std::string_view> declared_;
  std::vector<std::string> in_names_;  ///< What stands in braces in the outputs' names.
  Table table_;
  std::vector<Column> columns_;
  std::map<std::filesystem::path, std::size_t> writers_;
};

}  // namespace

std::vector<Member> plan_family(const DesignSource& source, const Options& options, Workshop& workshop) {
  return Planner(source, options, workshop).members();
}

}  // namespace tenon
