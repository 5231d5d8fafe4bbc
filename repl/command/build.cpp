#include "repl/command/build.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "kernel/boundary/topology/topology_text.hpp"
#include "repl/command/source.hpp"
#include "repl/design/interference.hpp"
#include "repl/design/json.hpp"
#include "repl/design/parameter_list.hpp"
#include "repl/design/report.hpp"
#include "repl/design/summary.hpp"
#include "repl/terminal/progress.hpp"

namespace tenon {
namespace {

namespace fs = std::filesystem;

std::string escaped_for_make(const fs::path& path) {
  std::string text;
  for (const char letter : path.string()) {
    if (std::string_view("\n\t;=").find(letter) != std::string_view::npos) {
      throw FileError(fmt::format("Make cannot name the file '{}'", path.string()));
    }
    if (letter == '$') text += '$';
    if (std::string_view(" #:*?[]|").find(letter) != std::string_view::npos) text += '\\';
    text += letter;
  }
  return text;
}

bool asks_for_geometry(const Options& options) {
  return !options.outputs.empty() || options.json || options.explain || options.topology || options.check ||
         options.exact || options.interference;
}

/// STEP goes first, since it checks the solid more closely than a mesh does, and no file should come of one that fails.
void write_outputs(std::span<const fs::path> outputs, const Model& model, Workshop& workshop,
                   const OutputOptions& options) {
  for (const bool exact : {true, false}) {
    for (const fs::path& output : outputs) {
      if (needs_exact_boundary(output) == exact) write_output(output, model, workshop, options);
    }
  }
}

Value with_field(Record fields, std::string name, Value value) {
  fields.emplace_back(std::move(name), std::move(value));
  return fields;
}

void deliver(const Design& design, const Options& options, Workshop& workshop, Console& console) {
  if (!design.model && !asks_for_geometry(options) && (design.result || design.checked)) {
    if (design.result) console.out(shown(*design.result) + "\n");
    return;
  }
  if (options.topology && design.required_model().is_profile()) {
    throw ScriptError("--topology needs a solid, but the result is a profile", design.range);
  }
  if (!options.dependency_file.empty()) refuse_to_overwrite(options.dependency_file, workshop.inputs());
  const std::optional<Value> pairs =
      options.interference ? std::optional(interference_of(design.required_model(), workshop)) : std::nullopt;
  const bool wants_pairs_alone = pairs && options.outputs.empty() && !options.json && !options.check && !options.exact;
  std::optional<Value> report = wants_pairs_alone ? std::nullopt : build(design, options.outputs, workshop, options);
  if (pairs && report && options.json) report = with_field(*report->record(), "interference", *pairs);
  const bool is_built = !report || says_valid(*report);
  if (is_built && !options.dependency_file.empty())
    write_dependencies(options.dependency_file, options.outputs, workshop.inputs());
  if (report) {
    console.out(options.json ? to_json(*report) + "\n" : full_summary(*report));
    require_valid(*report);
  }
  if (pairs && !options.json) console.out(interference_lines(*pairs));
  if (options.topology) console.out(topology_text(*workshop.evaluator().brep(design.required_model().whole)) + "\n");
  if (options.explain) {
    const bool exact = report || std::ranges::any_of(options.outputs, needs_exact_boundary);
    const std::string text = explanation_of(design.required_model(), workshop, exact ? Purpose::exact : Purpose::mesh);
    options.json ? console.err(text) : console.out(text);
  }
}

}  // namespace

std::optional<Value> build(const Design& design, std::span<const fs::path> outputs, Workshop& workshop,
                           const Options& options) {
  const Model& model = design.required_model();
  for (const fs::path& output : outputs) refuse_to_overwrite(output, workshop.inputs());
  if (options.exact) require_exact(model, workshop);
  if (options.json || outputs.empty()) {
    const Value report = report_on(model, workshop, options.check);
    if (says_valid(report)) write_outputs(outputs, model, workshop, options.output);
    return report;
  }
  if (options.check || options.topology) require_valid(report_on(model, workshop, options.check));
  write_outputs(outputs, model, workshop, options.output);
  return std::nullopt;
}

void write_dependencies(const fs::path& path, std::span<const fs::path> outputs, std::span<const fs::path> inputs) {
  refuse_to_overwrite(path, inputs);
  std::error_code ignored;
  std::string rule, empty_rules;
  for (const fs::path& output : outputs) {
    if (fs::equivalent(output, path, ignored)) throw FileError(fmt::format("'{}' is an output too", path.string()));
    rule += (rule.empty() ? "" : " ") + escaped_for_make(output);
  }
  rule += ":";
  for (const fs::path& input : inputs) {
    rule += " " + escaped_for_make(input);
    empty_rules += escaped_for_make(input) + ":\n";
  }
  write_file(path, outputs.empty() ? "" : rule + "\n" + empty_rules);
}

ExitStatus run_design(const Options& options, Workshop& workshop, Console& console) {
  Design design;
  try {
    const DesignSource source(options);
    const Progress progress(console);
    if (options.task == Options::Task::parameters) {
      design = source.run(workshop, Goal::parameters);
      console.out(options.json ? to_json(parameter_records(design.parameters)) + "\n"
                               : parameter_lines(design.parameters));
    } else {
      design = source.run(workshop);
      deliver(design, options, workshop, console);
    }
    return ExitStatus::done;
  } catch (const std::exception&) {
    const Failure failure = current_failure(&workshop.dag(), design.range);
    workshop.interpreter().report_evaluator_warnings();
    console.report(failure.diagnostic);
    return failure.status;
  }
}

}  // namespace tenon
