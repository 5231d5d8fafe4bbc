#include "repl/design/openscad_program.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <cctype>
#include <cerrno>
#include <csignal>
#include <cstring>
#include <sstream>

#include "io/files/letters.hpp"
#include "io/files/output.hpp"
#include "io/files/text.hpp"
#include "lang/script/literals.hpp"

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

// Data stays data: what is not a number, a boolean or a list of numbers becomes a string.
std::string scad_literal(const std::string& data) {
  const std::string word = lower_case(data);
  if (word == "true" || word == "false") return word;
  const bool numeric = data.find_first_not_of("0123456789+-.eE[], ") == std::string::npos &&
                       data.find_first_of("0123456789[") < data.find_first_of("eE");
  return numeric ? data : string_literal(data);
}

std::string definition(const Setting& setting) {
  const auto in_name = [](unsigned char letter) { return std::isalnum(letter) || letter == '_' || letter == '$'; };
  if (!std::ranges::all_of(setting.name, in_name)) {
    throw FileError(fmt::format("'{}' cannot be the name of a variable in OpenSCAD", setting.name));
  }
  if (const auto* code = std::get_if<Setting::Code>(&setting.content)) return setting.name + "=" + code->text;
  if (const auto* data = std::get_if<Setting::Data>(&setting.content))
    return setting.name + "=" + scad_literal(data->text);
  return setting.name + "=" + to_text(std::get<Value>(setting.content));
}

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

}  // namespace

bool is_scad_file(const fs::path& path) { return extension_of(path) == ".scad"; }

ScadExport export_with_openscad(const fs::path& path, std::span<const Setting> settings, Cancellation cancellation) {
  if (access(path.c_str(), R_OK) != 0) {
    throw FileError(fmt::format("cannot read '{}': {}", path.string(), std::strerror(errno)));
  }
  const TemporaryFolder folder;
  const std::string flat = folder.file("flat.csg"), log = folder.file("log");
  std::vector<std::string> arguments{"openscad", "-o", flat};
  for (const Setting& setting : settings) arguments.insert(arguments.end(), {"-D", definition(setting)});
  arguments.push_back(fs::absolute(path));  // So that it cannot pass for an option.

  pid_t child = 0;
  if (const int problem = start(arguments, log, child)) {
    throw FileError(fmt::format(
        "'{}' is OpenSCAD source, and the openscad program cannot be run ({}). Install it, or in OpenSCAD choose "
        "File > Export > Export as CSG and give that file to tenon",
        path.string(), std::strerror(problem)));
  }
  const bool exported = succeeds(child, cancellation);
  const std::string said(trimmed(read_text(log)));
  if (!exported || !fs::exists(flat))
    throw FileError(fmt::format("openscad cannot export '{}':\n{}", path.string(), said));

  ScadExport result{"group();\n"};
  if (std::string text = read_text(flat); !trimmed(text).empty()) result.text = std::move(text);
  std::istringstream lines(said);
  for (std::string line; std::getline(lines, line);) result.messages.push_back("openscad: " + line);
  return result;
}

}  // namespace tenon
