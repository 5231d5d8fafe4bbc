#include "repl/design/workshop.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "eval/interpreter/limits.hpp"
#include "io/files/output.hpp"
#include "io/files/text.hpp"
#include "io/mesh/mesh_file.hpp"
#include "io/step/reading/read_step.hpp"
#include "lang/openscad/recognise.hpp"
#include "repl/design/openscad_program.hpp"
#include "stdlib/library.hpp"
#include "stdlib/openscad_files.hpp"
#include "stdlib/parts.hpp"
#include "stdlib/table.hpp"

namespace tenon {
namespace {

Host host_for(const WorkshopOptions& options) {
  return {builtin_table(), library_files(),
          [](const std::filesystem::path& path) { return read_text(path, limits::script_bytes); }, options.warn,
          options.print};
}

/// Nothing unless the file holds solids.
std::optional<std::string> script_importing(const std::filesystem::path& path) {
  const std::string name = to_text(path.filename().string());
  if (is_step_file(path) || mesh_format_of(path) == MeshFormat::three_mf)
    return fmt::format("import_parts({}, nested = true)\n", name);
  return mesh_format_of(path) ? std::optional(fmt::format("import_mesh({})\n", name)) : std::nullopt;
}

}  // namespace

WorkshopOptions silenced(WorkshopOptions options) {
  options.warn = [](const Diagnostic&) {};
  options.print = [](std::string_view) {};
  return options;
}

const Model& Design::required_model() const {
  if (model) return *model;
  if (!result) throw ScriptError("the script has no result; end it with an expression that gives a solid", range);
  throw ScriptError(fmt::format("the result must be a solid or a profile, but is {}", describe(*result)), range);
}

Workshop::Workshop(const WorkshopOptions& options)
    : openscad_{options.polygon_limit, options.keeps_colours},
      evaluator_(dag_, options.evaluation),
      interpreter_(dag_, evaluator_, host_for(options)) {}

const SourceFile& Workshop::open(const std::filesystem::path& path, std::span<const Setting> settings) {
  if (const std::optional<std::string> script = script_importing(path))
    return scripts().add(path.string(), *script, SourceFile::Origin::disk);
  if (!is_scad_file(path)) return scripts().read(path);
  scripts().note_input(path);
  ScadExport exported = export_with_openscad(path, settings, evaluator_.settings().cancellation);
  for (const std::string& line : exported.messages) interpreter_.host().print(line);
  for (const std::string& warning : exported.warnings) interpreter_.warn(warning, {});
  return scripts().add(path.string() + " (exported)", std::move(exported.text), SourceFile::Origin::disk);
}

Design Workshop::run(const std::filesystem::path& path, std::span<const Setting> settings, Goal goal) {
  if (is_scad_file(path) && goal == Goal::parameters) return {};
  const SourceFile& file = open(path, settings);
  try {
    return run(file, is_scad_file(path) ? std::span<const Setting>() : settings, goal);
  } catch (ScriptError& error) {
    if (!is_openscad(file.text()) && resembles_openscad_source(file.text())) {
      error.diagnostic.notes.push_back({std::string(openscad_resemblance_hint), {}});
    }
    throw;
  }
}

Design Workshop::run(const SourceFile& file, std::span<const Setting> settings, Goal goal) {
  Design design;
  if (is_openscad(file.text())) {
    if (!settings.empty()) {
      throw ScriptError(fmt::format("{} has no parameter '{}': it is an export from OpenSCAD, which keeps none",
                                    file.name(), settings.front().name),
                        {});
    }
    if (goal == Goal::parameters) return design;
    design.result = read_export(file);
  } else {
    const syntax::Program& program = scripts().script(file);
    Scope& scope = interpreter_.new_scope();
    const Outcome outcome = interpreter_.run(program, scope, goal, settings);
    const auto end = static_cast<std::uint32_t>(file.text().find_last_not_of(" \t\n") + 1);
    design = {outcome.result, {}, scope.parameters(), outcome.result ? outcome.range : SourceRange{&file, end, end}};
    design.checked =
        std::ranges::count(program.statements(), syntax::Statement::Kind::check, &syntax::Statement::kind) > 0;
  }
  if (design.result) design.model = model_of(*design.result, design.range, dag_);
  return design;
}

Value Workshop::read_export(const SourceFile& file) {
  std::vector<std::filesystem::path> read;
  const OpenScadDesign design = read_openscad_with_files(file, Scripts::resolved("", {&file}), dag_, openscad_, read);
  for (const std::filesystem::path& path : read) scripts().note_input(path);
  for (const GeometryWarning& warning : design.warnings) {
    interpreter_.warn(warning.message, warning.source ? dag_.range(warning.source) : SourceRange());
  }
  if (std::ranges::none_of(design.coats, [](const Coat& coat) { return coat.colour.has_value(); }))
    return design.result;
  List parts;
  for (const auto& [shares, geometry] : design.coats) {
    const std::optional<Colour> colour = shares ? std::optional(colour_from(*shares)) : std::nullopt;
    parts.push_back(part_value(geometry, {colour ? colour_text(*colour) : "", colour}));
  }
  return parts;
}

}  // namespace tenon
