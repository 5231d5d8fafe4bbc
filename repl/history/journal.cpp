#include "repl/history/journal.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <charconv>
#include <csignal>
#include <cstdlib>
#include <ctime>

#include "repl/history/history_file.hpp"

namespace tenon {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view prefix = "session-";
constexpr const char* closed_name = "last-session.json";

bool is_abandoned(const fs::path& path) {
  const std::string name = path.filename();
  pid_t process = 0;
  if (!name.starts_with(prefix) || path.extension() != ".json") return false;
  std::from_chars(name.data() + prefix.size(), name.data() + name.size(), process);
  return process > 0 && kill(process, 0) != 0;
}

}  // namespace

fs::path state_folder() {
  const char *state = std::getenv("XDG_STATE_HOME"), *home = std::getenv("HOME");
  fs::path folder = state != nullptr ? state : "";
  if (!folder.is_absolute()) folder = fs::path(home != nullptr ? home : "") / ".local/state";
  if (!folder.is_absolute()) return {};
  folder /= "tenon";
  std::error_code problem;
  if (fs::create_directories(folder, problem)) fs::permissions(folder, fs::perms::owner_all, problem);
  return problem ? fs::path() : folder;
}

// The time keeps it apart from the journal of a dead process that had the same number.
Journal Journal::automatic() {
  const fs::path folder = state_folder();
  if (folder.empty()) return {};
  return {folder / fmt::format("{}{}-{}.json", prefix, getpid(), std::time(nullptr)), true};
}

void Journal::record(const History& history) const {
  if (!path_.empty() && history.size() > 1) write_history(path_, history);
}

void Journal::close() const {
  std::error_code ignored;  // A session without a change has left no file.
  if (automatic_) fs::rename(path_, path_.parent_path() / closed_name, ignored);
}

std::optional<fs::path> Journal::abandoned() {
  std::optional<fs::path> newest;
  std::error_code ignored;
  for (const fs::directory_entry& entry : fs::directory_iterator(state_folder(), ignored)) {
    if (!is_abandoned(entry.path())) continue;
    if (!newest || entry.last_write_time(ignored) > fs::last_write_time(*newest, ignored)) newest = entry.path();
  }
  return newest;
}

std::optional<fs::path> Journal::latest() {
  if (std::optional<fs::path> path = abandoned()) return path;
  const fs::path folder = state_folder();
  std::error_code ignored;
  return !folder.empty() && fs::exists(folder / closed_name, ignored) ? std::optional(folder / closed_name)
                                                                      : std::nullopt;
}

}  // namespace tenon
