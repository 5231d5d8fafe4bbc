#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "eval/interpreter/interpreter.hpp"
#include "eval/openscad/read.hpp"
#include "repl/design/model.hpp"

namespace tenon {

struct WorkshopOptions {
  EvaluationSettings evaluation;
  int polygon_limit = OpenScadOptions{}.polygon_limit;
  bool keeps_colours = false;  ///< Of OpenSCAD input.
  std::function<void(const Diagnostic&)> warn;
  std::function<void(std::string_view line)> print;
};

/// The same, without warnings or prints.
WorkshopOptions silenced(WorkshopOptions options);

/// What came of running a script. It points into its workshop.
struct Design {
  std::optional<Value> result;
  std::optional<Model> model;  ///< If the result is geometry.
  std::vector<Parameter> parameters;
  SourceRange range;     ///< Of the result.
  bool checked = false;  ///< It prints or asserts, and so has a use without a result.

  /// Throws if there is none.
  const Model& required_model() const;
};

/// A DAG, its evaluator and an interpreter that knows the built-ins and the library: all that running a design takes.
/// Designs that are run in one workshop share what they have in common. It is for one thread at a time.
class Workshop {
 public:
  explicit Workshop(const WorkshopOptions& options);

  /// Runs a script, an export from OpenSCAD, a STEP or mesh file, or through the openscad program a `.scad` file.
  /// `Goal::parameters` only lists the parameters, and works while some are open.
  Design run(const std::filesystem::path& path, std::span<const Setting> settings, Goal goal = Goal::result);
  Design run(const SourceFile& file, std::span<const Setting> settings, Goal goal = Goal::result);

  /// The text of a script, for a `.scad` file its export, and for a STEP or mesh file a script that imports it.
  const SourceFile& open(const std::filesystem::path& path, std::span<const Setting> settings = {});

  /// Every file that has been read: scripts, meshes and drawings.
  const std::vector<std::filesystem::path>& inputs() { return scripts().inputs(); }

  Dag& dag() { return dag_; }
  Evaluator& evaluator() { return evaluator_; }
  Interpreter& interpreter() { return interpreter_; }
  Scripts& scripts() { return interpreter_.scripts(); }

 private:
  Value read_export(const SourceFile& file);

  OpenScadOptions openscad_;
  Dag dag_;
  Evaluator evaluator_;
  Interpreter interpreter_;
};

}  // namespace tenon
