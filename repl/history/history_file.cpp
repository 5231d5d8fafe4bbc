#include "repl/history/history_file.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "io/files/output.hpp"
#include "repl/design/json.hpp"

namespace tenon {
namespace {

constexpr const char* format_name = "tenon-history";
constexpr int format_version = 1;
constexpr std::array<std::string_view, 5> kind_names{"start", "entry", "load", "set", "unset"};

struct Reader {
  const std::filesystem::path& path;

  [[noreturn]] void refuse(std::string_view field) const {
    throw FileError(fmt::format("the history in '{}' is damaged: a '{}' is missing or wrong", path.string(), field));
  }

  const std::string& text(const Value& record, std::string_view name) const {
    const Value* field = record.field(name);
    if (field == nullptr || field->string() == nullptr) refuse(name);
    return *field->string();
  }

  std::size_t number_below(std::size_t limit, const Value& record, std::string_view name) const {
    const double* number = record.field(name) != nullptr ? record.field(name)->number() : nullptr;
    if (number == nullptr || *number < 0 || *number >= static_cast<double>(limit) || *number != std::floor(*number))
      refuse(name);
    return static_cast<std::size_t>(*number);
  }

  Change change(const Value& state) const {
    const auto* kind = std::find(kind_names.begin() + 1, kind_names.end(), text(state, "kind"));
    if (kind == kind_names.end()) refuse("kind");
    return {static_cast<Change::Kind>(kind - kind_names.begin()), text(state, "name"), text(state, "text"),
            static_cast<std::uint32_t>(number_below(1U << 30, state, "line"))};
  }
};

}  // namespace

void write_history(const std::filesystem::path& path, const History& history) {
  List states;
  for (History::StateId id = History::root + 1; id < history.size(); ++id) {
    const Change& change = history[id].change;
    states.emplace_back(Record{{"parent", history[id].parent},
                               {"kind", std::string(kind_names[static_cast<std::size_t>(change.kind)])},
                               {"name", change.name},
                               {"line", change.first_line},
                               {"text", change.text}});
  }
  const Record file{
      {"format", format_name}, {"version", format_version}, {"current", history.current()}, {"states", states}};
  write_file(path, to_json(file) + "\n");
}

History read_history(const std::filesystem::path& path) {
  const Value file = read_json(path);
  const auto has = [&](std::string_view name, const Value& value) {
    return file.field(name) != nullptr && *file.field(name) == value;
  };
  if (!has("format", format_name)) throw FileError(fmt::format("'{}' is not a history of Tenon's", path.string()));
  if (!has("version", format_version))
    throw FileError(
        fmt::format("'{}' is in a version of the format that this release of Tenon cannot read", path.string()));

  const Reader reader{path};
  const Value* states = file.field("states");
  if (states == nullptr || states->list() == nullptr) reader.refuse("states");
  History history;
  for (const Value& state : *states->list()) {
    history.move_to(reader.number_below(history.size(), state, "parent"));
    history.add(reader.change(state));
  }
  history.move_to(reader.number_below(history.size(), file, "current"));
  return history;
}

}  // namespace tenon
