#include "repl/command/options.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <CLI/CLI.hpp>
#include <charconv>

#include "io/files/letters.hpp"
#include "kernel/modelling/conversions/octree.hpp"
#include "lang/wording.hpp"
#include "repl/command/reference.hpp"
#include "repl/design/failure.hpp"
#include "repl/design/openscad_program.hpp"
#include "repl/terminal/interrupts.hpp"

namespace tenon {
namespace {

using Task = Options::Task;

constexpr const char* introduction = R"(Tenon turns a script into a solid. FILE is a script or OpenSCAD's export (.csg),
OpenSCAD source (.scad), a STEP or mesh file, or - for standard input.

  tenon                                  the REPL
  tenon part.csg                         a summary of the solid
  tenon part.csg -D length=60 -o a.stl   set a parameter and write a file
  tenon -e 'block(1, 2, 3)' --json       a report for programs
  tenon view part.csg                    a live view in the browser
)";

constexpr const char* version_text = "tenon " TENON_VERSION R"(
It contains FreeType, and the font Liberation Sans under the SIL Open Font License 1.1.)";

constexpr const char* conclusion =
    "Exit status: 0 done, 1 an error in the design or a file, 2 wrong usage, 3 a fault in Tenon, 130 interrupted.";

// Adds options under one heading of the help.
class OptionGroup {
 public:
  OptionGroup(CLI::App& app, const char* title) : app_(app), title_(title) {}

  CLI::Option* value(const char* names, const char* kind, const char* help,
                     const std::function<void(const std::string&)>& take) {
    const auto take_all = [take](const std::vector<std::string>& texts) {
      for (const std::string& text : texts) take(text);
      return true;
    };
    CLI::Option* option = app_.add_option(names, CLI::callback_t(take_all), help)->type_name(kind)->group(title_);
    return option->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
  }

  CLI::Option* path(const char* names, const char* help, std::filesystem::path& target) {
    return value(names, "FILE", help, [&target, names](const std::string& text) {
      if (!target.empty()) throw UsageError(fmt::format("{} is given twice", names));
      if (text.empty()) throw UsageError(fmt::format("{} needs the name of a file", names));
      target = text;
    });
  }

  template <typename Number>
  CLI::Option* number(const char* name, const char* kind, const char* help, Number& target, Number least, Number most) {
    return value(name, kind, help, [=, &target](const std::string& text) {
      const auto [end, problem] = std::from_chars(text.data(), text.data() + text.size(), target);
      if (problem == std::errc() && *end == '\0' && target >= least && target <= most) return;
      throw UsageError(fmt::format("{} must be a {}number from {} to {}, but is '{}'", name,
                                   std::is_integral_v<Number> ? "whole " : "", least, most, text));
    });
  }

  CLI::Option* flag(const char* names, const char* help, const std::function<void()>& take) {
    return app_.add_flag_callback(names, take, help)->group(title_);
  }

 private:
  CLI::App& app_;
  const char* title_;
};

Setting read_definition(std::string_view text) {
  const std::size_t equals = text.find('=');
  if (equals == std::string_view::npos || trimmed(text.substr(0, equals)).empty()) {
    throw UsageError(fmt::format("-D needs name=value, but has '{}'", text));
  }
  return {std::string(trimmed(text.substr(0, equals))), Setting::Code{std::string(trimmed(text.substr(equals + 1)))}};
}

void add_design_options(OptionGroup group, Options& options) {
  group.value("-e,--eval", "CODE", "Run this script in place of a file; more of them are more lines",
              [&](const std::string& code) { options.code = options.code ? *options.code + "\n" + code : code; });
  group.value("-D,--define", "NAME=VALUE", "Set a parameter to the value of an expression",
              [&](const std::string& text) { options.settings.push_back(read_definition(text)); });
  group.path("-p,--parameter-file", "Take parameters from a set in this JSON file", options.parameter_file);
  group
      .value("-P,--parameter-set", "NAME", "The set to take from that file",
             [&](const std::string& name) { options.parameter_set = name; })
      ->needs("-p");
  group.path("--table", "Build one design for each row of this CSV file; -o may hold {column}", options.table);
  group.flag("--params", "List the parameters and stop", [&] { options.task = Task::parameters; });
}

void add_output_options(OptionGroup group, Options& options) {
  std::string formats = "Write a file:";
  for (const std::string_view extension : output_extensions()) formats.append(" ").append(extension);
  group.value("-o,--output", "FILE", formats.c_str(),
              [&](const std::string& path) { options.outputs.emplace_back(path); });
  group.flag("--ascii", "Write STL as text", [&] { options.output.ascii_stl = true; });
  group.flag("--json", "Print a report as one JSON object", [&] { options.json = true; });
  group.flag("--explain", "Tell which primitives have no effect, and why", [&] { options.explain = true; });
  group.flag("--interference", "List the pairs of parts that share some volume", [&] { options.interference = true; })
      ->excludes("--table");
  group.flag("--topology", "Print the winged-edge table and the Euler-Poincare sum", [&] { options.topology = true; })
      ->excludes("--json", "--table");
  group.number("--depth", "N", "For VTK: how often the octree is halved (6)", options.output.depth, 0, deepest_octree);
  group.flag("--voxels", "Write VTK as a grid of equal cubes", [&] { options.output.voxels = true; });
  group.path("--deps", "Write the outputs' dependencies for Make", options.dependency_file)->needs("-o");
  group.value("--projection", "ANGLE", "For drawings: first or third", [&](const std::string& text) {
    if (text != "first" && text != "third")
      throw UsageError(fmt::format("--projection must be first or third, but is '{}'", text));
    options.output.projection = text == "first" ? drawings::ProjectionAngle::first : drawings::ProjectionAngle::third;
  });
  PictureOptions& picture = options.output.picture;
  group.value("--view", "VIEW", "For pictures: iso, front, back, left, right, top, bottom, or TURN,ELEVATION",
              [&](const std::string& text) { picture.view = parse_view(text); });
  group.value("--section", "CUT", "Cut a picture open: x, y, z, or with a position, z=12.5",
              [&](const std::string& text) { picture.section = parse_section(text); });
  group.value("--size", "WxH", "A picture's size in pixels",
              [&](const std::string& text) { parse_size(text, picture); });
}

void add_evaluation_options(OptionGroup group, Options& options) {
  EvaluationSettings& evaluation = options.workshop.evaluation;
  group.number("--segments", "N", "Facets for each full circle in meshes", evaluation.faceting.segments, 3, 100'000);
  group.number("--tolerance", "MM", "Otherwise, the facets' largest distance from the true surface (0.01)",
               evaluation.faceting.tolerance, 1e-9, 1e9);
  group.number("--polygon-limit", "N", "In OpenSCAD input, a $fn up to this means a polygon and not a circle",
               options.workshop.polygon_limit, 0, 1'000'000);
  group.flag("--colors", "In OpenSCAD input, make a part of each color",
             [&] { options.workshop.keeps_colours = true; });
  group.flag("--exact", "Fail if facets have to stand in for a curved surface", [&] { options.exact = true; });
  group.flag("--check", "Fail unless the solid is valid and free of self-intersection", [&] { options.check = true; });
  group.flag("--no-simplify", "Keep redundant primitives", [&] { evaluation.simplify = false; });
  group.number("--threads", "N", "Use at most this many threads; 0 is one for each core", options.threads, 0, 4096);
  group.number("--max-memory", "MIB", "Stop at this much memory, in place of nine tenths of the machine's",
               options.most_memory, std::size_t{64}, std::size_t{1} << 30U);
}

void add_other_options(OptionGroup group, Options& options) {
  group.flag("-i,--interactive", "Load the script into the REPL", [&] { options.task = Task::session; });
  group.path("--session", "Keep the REPL's history tree in this file, and go on from it", options.session_file);
  group.number("--port", "N", "The port for 'tenon view'; 0 takes a free one", options.port, 0, 65'535);
  group.value("--reference", "PAGE", "Print built-ins, library, man, completion for bash or zsh, or syntax for vim",
              [&](const std::string& page) {
                options.task = Task::reference;
                options.text = page;
              });
}

void add_options(CLI::App& app, Options& options) {
  app.footer(conclusion)->allow_extras()->get_formatter()->column_width(32);
  app.set_version_flag("--version", version_text, "Print the version and exit");
  add_design_options({app, "The design"}, options);
  add_output_options({app, "Results"}, options);
  add_evaluation_options({app, "Evaluation"}, options);
  add_other_options({app, "Other uses"}, options);
}

[[noreturn]] void refuse_unknown(const CLI::App& app, const std::string& word) {
  std::vector<std::string> names;
  for (const CLI::Option* option : app.get_options()) names.push_back(option->get_name());
  const std::vector<std::string_view> known(names.begin(), names.end());
  throw UsageError(fmt::format("unknown option '{}'{}", word, did_you_mean(word.substr(0, word.find('=')), known)));
}

// Takes the words that belong to no option. Gives whether the script is on standard input.
bool take_operands(const CLI::App& app, Options& options) {
  std::vector<std::string> words;
  bool options_ended = false;
  for (const std::string& word : app.remaining()) {
    if (word == "--" && !std::exchange(options_ended, true)) continue;
    if (!options_ended && word.size() > 1 && word.starts_with('-')) refuse_unknown(app, word);
    words.push_back(word);
  }
  if (!words.empty() && words.front() == "view") {
    options.task = Task::view;
    words.erase(words.begin());
  }
  if (words.size() > 1) throw UsageError(fmt::format("'{}' is one file too many; outputs go after -o", words[1]));
  if (words.empty()) return false;
  if (words.front().empty()) throw UsageError("the script's name is empty");
  if (words.front() != "-") options.script = words.front();
  return options.script.empty();
}

void choose_task(Options& options, bool reads_standard_input) {
  const bool has_design = options.code || !options.script.empty() || reads_standard_input;
  const bool builds = !options.outputs.empty() || options.explain || options.topology || options.check ||
                      options.exact || options.interference || !options.table.empty();
  if (options.code && !options.script.empty()) throw UsageError("give a file or -e, and not both");
  if (options.task == Task::view && options.script.empty()) throw UsageError("'tenon view' needs a script's file");
  if (options.task == Task::design) {
    const bool idle = !builds && !options.json && options.settings.empty() && options.parameter_file.empty();
    if (!options.session_file.empty() || (!has_design && idle)) options.task = Task::session;
  }
  if (options.task != Task::design && (builds || (options.json && options.task != Task::parameters))) {
    throw UsageError(
        "-o, --json, --table, --explain, --topology, --interference, --check and --exact do not go with the REPL, "
        "the view or --params");
  }
  if (options.task == Task::session && !options.parameter_file.empty())
    throw UsageError("-p does not go with the REPL");
  if (options.task == Task::parameters && is_scad_file(options.script)) {
    throw UsageError("--params cannot list the variables of OpenSCAD source; -D can set them");
  }
  if (options.task == Task::session) options.workshop.evaluation.reuse_parts = true;
  if (options.task == Task::design && !options.table.empty()) options.task = Task::family;
  const bool needs_design = options.task != Task::session && options.task != Task::reference;
  if (needs_design && !has_design && isatty(STDIN_FILENO) != 0) throw UsageError("give a script: a file, or -e CODE");
  for (const std::filesystem::path& output : options.outputs) check_output_format(output);
}

}  // namespace

CommandHelp command_help() {
  Options unused;
  CLI::App app;
  add_options(app, unused);
  CommandHelp help{TENON_VERSION, introduction, conclusion};
  for (const CLI::Option* option : app.get_options()) {
    const std::string letter = option->get_snames().empty() ? "" : "-" + option->get_snames().front();
    const std::string kind = option->get_expected_min() > 0 ? option->get_type_name() : "";
    help.options.push_back({option->get_group(), letter, option->get_name(), kind, option->get_description()});
  }
  return help;
}

Options parse_options(int count, const char* const* arguments, Console& console) {
  Options options;
  options.workshop.evaluation.cancellation = {&interrupted()};
  options.workshop.warn = [&console](const Diagnostic& warning) { console.report(warning); };
  options.workshop.print = [&console](std::string_view line) { console.err(fmt::format("{}\n", line)); };

  CLI::App app(introduction, "tenon [view] [FILE]");
  add_options(app, options);
  try {
    app.parse(count, arguments);
  } catch (const CLI::CallForVersion& version) {
    return {.task = Task::say, .text = fmt::format("{}\n", version.what())};
  } catch (const CLI::CallForHelp&) {
    return {.task = Task::say, .text = app.help()};
  } catch (const CLI::Error& error) {
    throw UsageError(error.what());
  } catch (const std::invalid_argument& error) {
    throw UsageError(error.what());
  }
  choose_task(options, take_operands(app, options));
  return options;
}

}  // namespace tenon
