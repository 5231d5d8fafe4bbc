#include "repl/command/source.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>

#include "eval/interpreter/limits.hpp"
#include "io/files/text.hpp"
#include "lang/wording.hpp"
#include "repl/design/json.hpp"
#include "repl/design/openscad_program.hpp"

namespace tenon {
namespace {

// The file is laid out as OpenSCAD's customizer writes it.
Record read_parameter_set(const std::filesystem::path& path, const std::optional<std::string>& name) {
  const Value file = read_json(path);
  const Value* sets = file.field("parameterSets");
  if (sets == nullptr || sets->record() == nullptr || sets->record()->empty()) {
    throw FileError(
        fmt::format(R"('{}' has no parameter sets: it needs {{"parameterSets": {{"name": {{...}}}}}})", path.string()));
  }
  std::vector<std::string_view> names;
  for (const auto& [each, set] : *sets->record()) names.push_back(each);
  if (!name && names.size() > 1) {
    throw FileError(fmt::format("'{}' has the sets {}; choose one with -P", path.string(), quoted_list(names)));
  }
  const std::string_view chosen = name ? *name : names.front();
  const Value* set = sets->field(chosen);
  if (set == nullptr) {
    throw FileError(fmt::format("'{}' has no set '{}', only {}{}", path.string(), chosen, quoted_list(names),
                                did_you_mean(chosen, names)));
  }
  if (set->record() == nullptr)
    throw FileError(fmt::format("the set '{}' in '{}' is not a JSON object", chosen, path.string()));
  return *set->record();
}

}  // namespace

std::string read_standard_input() {
  std::optional<std::string> text = decode_text(read_bytes(STDIN_FILENO, "standard input", limits::script_bytes));
  if (!text) throw FileError("standard input is not text");
  return std::move(*text);
}

DesignSource::DesignSource(const Options& options) : options_(options) {
  if (options.script.empty())
    text_ = options.code ? decode_text(*options.code).value_or(*options.code) : read_standard_input();
  if (!options.parameter_file.empty()) take_parameter_set();
  settings_.insert(settings_.end(), options.settings.begin(), options.settings.end());
}

// A set may be older than its design, so a name that the design does not have is only a warning.
void DesignSource::take_parameter_set() {
  const Record set = read_parameter_set(options_.parameter_file, options_.parameter_set);
  Workshop workshop(silenced(options_.workshop));
  std::vector<std::string_view> declared;
  try {
    for (const Parameter& parameter : run_with(workshop, Goal::parameters, options_.settings).parameters)
      declared.push_back(parameter.name);
  } catch (const ScriptError&) {
    for (const auto& [name, value] : set) declared.push_back(name);  // The real run reports the error.
  }
  for (const auto& [name, value] : set) {
    if (is_scad_file(options_.script) && (value.number() != nullptr || value.type() == Value::Type::boolean)) {
      settings_.push_back({name, value});  // OpenSCAD's variables may change their kind, as from "auto" to 5.
    } else if (is_scad_file(options_.script) || std::ranges::count(declared, name) > 0) {
      settings_.push_back({name, Setting::Data{value.string() != nullptr ? *value.string() : to_json(value)}});
    } else {
      options_.workshop.warn(
          {Severity::warning, fmt::format("'{}' sets '{}', which is no parameter of the design{}",
                                          options_.parameter_file.string(), name, did_you_mean(name, declared))});
    }
  }
}

Design DesignSource::run(Workshop& workshop, Goal goal, std::span<const Setting> more) const {
  for (const std::filesystem::path& file : {options_.script, options_.parameter_file, options_.table}) {
    if (!file.empty()) workshop.scripts().note_input(file);
  }
  std::vector<Setting> settings = settings_;
  settings.insert(settings.end(), more.begin(), more.end());
  return run_with(workshop, goal, settings);
}

Design DesignSource::run_with(Workshop& workshop, Goal goal, std::span<const Setting> settings) const {
  if (!options_.script.empty()) return workshop.run(options_.script, settings, goal);
  return workshop.run(workshop.scripts().add(options_.code ? "<command line>" : "<input>", text_), settings, goal);
}

}  // namespace tenon
