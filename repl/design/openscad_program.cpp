#include "repl/design/openscad_program.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <csignal>
#include <cstring>
#include <sstream>

#include "io/files/letters.hpp"
#include "io/files/output.hpp"
#include "io/files/text.hpp"

namespace tenon {
namespace {

namespace fs = std::filesystem;

class TemporaryFolder {
 public:
  TemporaryFolder() : name_(fs::absolute(fs::temp_directory_path()) / "tenon-XXXXXX") {
    if (mkdtemp(name_.data()) == nullptr) {
      throw FileError(fmt::format("cannot make the folder '{}': {}", name_, std::strerror(errno)));
    }
  }
  TemporaryFolder(const TemporaryFolder&) = delete;
  TemporaryFolder& operator=(const TemporaryFolder&) = delete;
  ~TemporaryFolder() {
    std::error_code ignored;
    fs::remove_all(name_, ignored);
  }

  std::string file(std::string_view name) const { return fmt::format("{}/{}", name_, name); }

 private:
  std::string name_;
};

// Gives zero and sets `child`, or gives an `errno`.
int start(std::vector<std::string>& arguments, const std::string& log, pid_t& child) {
  std::vector<char*> pointers;
  for (std::string& argument : arguments) pointers.push_back(argument.data());
  pointers.push_back(nullptr);
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
  posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, log.c_str(), O_WRONLY | O_CREAT, 0600);
  posix_spawn_file_actions_adddup2(&actions, STDOUT_FILENO, STDERR_FILENO);
  const int problem = posix_spawnp(&child, pointers.front(), &actions, nullptr, pointers.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  return problem;
}

bool succeeds(pid_t child, Cancellation cancellation) {
  int status = -1;
  while (waitpid(child, &status, 0) < 0 && errno == EINTR) {
    if (cancellation.requested != nullptr && *cancellation.requested) kill(child, SIGKILL);
  }
  cancellation.check();
  return status == 0;
}

struct ScadRun {
  std::optional<std::string> exported;
  std::string said;
};

ScadRun run_openscad(const fs::path& path, std::span<const std::string> assignments, Cancellation cancellation) {
  if (access(path.c_str(), R_OK) != 0) {
    throw FileError(fmt::format("cannot read '{}': {}", path.string(), std::strerror(errno)));
  }
  const TemporaryFolder folder;
  const std::string flat = folder.file("flat.csg"), log = folder.file("log");
  std::vector<std::string> arguments{"openscad", "-o", flat};
  for (const std::string& assignment : assignments) arguments.insert(arguments.end(), {"-D", assignment});
  arguments.push_back(fs::absolute(path));  // So that it cannot pass for an option.

  pid_t child = 0;
  if (const int problem = start(arguments, log, child)) {
    throw FileError(fmt::format(
        "'{}' is OpenSCAD source, and the openscad program cannot be run ({}). Install it, or in OpenSCAD choose "
        "File > Export > Export as CSG and give that file to tenon",
        path.string(), std::strerror(problem)));
  }
  const bool exported = succeeds(child, cancellation) && fs::exists(flat);
  return {exported ? std::optional(read_text(flat)) : std::nullopt, std::string(trimmed(read_text(log)))};
}

// As a date or a serial number is when the shell has taken its quotes.
bool is_unquoted_numeral(const Setting& setting) {
  const auto* code = std::get_if<Setting::Code>(&setting.content);
  return code != nullptr && code->text.find_first_of("0123456789") == 0 && code->text.find('"') == std::string::npos;
}

}  // namespace

bool is_scad_file(const fs::path& path) { return extension_of(path) == ".scad"; }

// Assignments from outside come after the design's own and before its geometry, which the assertion then cuts off.
std::vector<ScadKind> kinds_in_scad_file(const fs::path& path, std::span<const std::string> names,
                                         Cancellation cancellation) {
  std::vector<ScadKind> kinds(names.size(), ScadKind::unknown);
  if (std::ranges::none_of(names, is_scad_name)) return kinds;
  constexpr std::string_view marker = "tenon_kinds:";
  std::string letters;
  for (const std::string& name : names) {
    letters +=
        is_scad_name(name) ? fmt::format(R"(, is_undef({0}) ? "u" : is_string({0}) ? "t" : "o")", name) : ", \"u\"";
  }
  const std::array question{fmt::format(R"(tenon_kinds=echo(str("{}"{})) assert(false))", marker, letters)};
  const std::string said = run_openscad(path, question, cancellation).said;
  const std::size_t answer = said.rfind(fmt::format("ECHO: \"{}", marker));
  if (answer == std::string::npos) return kinds;
  const std::string_view answers = std::string_view(said).substr(said.find(marker, answer) + marker.size());
  for (std::size_t at = 0; at < std::min(kinds.size(), answers.size()); ++at) {
    kinds[at] = answers[at] == 't' ? ScadKind::text : answers[at] == 'o' ? ScadKind::other : ScadKind::unknown;
  }
  return kinds;
}

ScadExport export_with_openscad(const fs::path& path, std::span<const Setting> settings, Cancellation cancellation) {
  std::vector<std::string> doubtful, assignments;
  for (const Setting& setting : settings) {
    const bool matters = std::holds_alternative<Setting::Data>(setting.content) || is_unquoted_numeral(setting);
    doubtful.push_back(matters ? setting.name : "");
  }
  const std::vector<ScadKind> kinds = kinds_in_scad_file(path, doubtful, cancellation);
  ScadExport result;
  for (std::size_t at = 0; at < settings.size(); ++at) {
    assignments.push_back(scad_assignment(settings[at], kinds[at]));
    if (kinds[at] != ScadKind::text || !is_unquoted_numeral(settings[at])) continue;
    result.warnings.push_back(
        fmt::format("'{0}' is text in the design, but gets the value of the expression {1}; a string needs quotes that "
                    "the shell leaves in place: -D '{0}=\"{1}\"'",
                    settings[at].name, std::get<Setting::Code>(settings[at].content).text));
  }

  ScadRun run = run_openscad(path, assignments, cancellation);
  if (!run.exported) throw FileError(fmt::format("openscad cannot export '{}':\n{}", path.string(), run.said));
  result.text = trimmed(*run.exported).empty() ? "group();\n" : std::move(*run.exported);
  std::istringstream lines(run.said);
  for (std::string line; std::getline(lines, line);) result.messages.push_back("openscad: " + line);
  return result;
}

}  // namespace tenon
