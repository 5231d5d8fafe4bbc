#include "repl/history/history.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "io/files/letters.hpp"
#include "lang/source.hpp"

namespace tenon {
namespace {

constexpr std::size_t longest_caption = 70;

std::string on_one_line(std::string_view text) {
  std::string line;
  for (const char letter : trimmed(text)) {
    if (line.size() >= longest_caption && starts_character(letter)) return line + "...";
    const bool blank = static_cast<unsigned char>(letter) <= ' ';
    if (!blank || !line.ends_with(' ')) line += blank ? ' ' : letter;
  }
  return line;
}

std::string caption(const Change& change) {
  switch (change.kind) {
    case Change::Kind::start:
      return "start";
    case Change::Kind::load:
      return on_one_line(":load " + change.name);
    case Change::Kind::set:
      return on_one_line(fmt::format(":set {} {}", change.name, change.text));
    case Change::Kind::unset:
      return on_one_line(":unset " + change.name);
    default:
      return on_one_line(change.text);
  }
}

}  // namespace

void History::add(Change change) {
  const StateId id = states_.size(), parent = current_;
  const std::size_t depth = states_[parent].depth + 1;
  if (depth == by_depth_.size()) by_depth_.emplace_back();
  by_depth_[depth].push_back(id);
  states_.push_back({std::move(change), parent, depth, by_depth_[depth].size()});
  states_[parent].children.push_back(id);
  current_ = states_[parent].redo = id;
}

void History::move_to(StateId id) {
  if (id == current_) return;
  for (const StateId step : path_to(id)) states_[states_[step].parent].redo = step;
  current_ = id;
}

std::optional<History::StateId> History::find(std::size_t depth, std::size_t order) const {
  if (depth >= by_depth_.size() || order == 0 || order > by_depth_[depth].size()) return std::nullopt;
  return by_depth_[depth][order - 1];
}

std::vector<History::StateId> History::path_to(StateId id) const {
  std::vector<StateId> path;
  for (; id != root; id = states_[id].parent) path.push_back(id);
  std::ranges::reverse(path);
  return path;
}

std::string History::title(StateId id) const {
  return fmt::format("({},{}) {}", states_[id].depth, states_[id].order, caption(states_[id].change));
}

// Only a fork indents, so that a long session does not drift off the screen.
std::string History::drawing() const {
  struct Line {
    StateId id;
    std::string margin, margin_below;
  };
  std::string text;
  for (std::vector<Line> waiting{{root}}; !waiting.empty();) {
    const Line line = std::move(waiting.back());
    waiting.pop_back();
    text += fmt::format("{} {}{}\n", line.id == current_ ? '*' : ' ', line.margin, title(line.id));
    const std::vector<StateId>& children = states_[line.id].children;
    const std::string& margin = line.margin_below;
    for (auto child = children.rbegin(); child != children.rend(); ++child) {
      if (children.size() == 1) {
        waiting.push_back({*child, margin, margin});
      } else if (child == children.rbegin()) {
        waiting.push_back({*child, margin + "└─ ", margin + "   "});
      } else {
        waiting.push_back({*child, margin + "├─ ", margin + "│  "});
      }
    }
  }
  return text;
}

}  // namespace tenon
