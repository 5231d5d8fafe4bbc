#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace tenon {

/// What leads from one state of a session to the next.
struct Change {
  enum class Kind : std::uint8_t { start, entry, load, set, unset };

  Kind kind = Kind::start;
  std::string name;  ///< Of the parameter, or of the file. For an entry, what errors call its file.
  std::string text;  ///< The statements, or the parameter's value. A loaded file is kept as it was then.
  std::uint32_t first_line = 1;
};

/// The tree of a session's states (Hoffmann 2.1.4). It only grows: a change after an undo starts a branch.
class History {
 public:
  using StateId = std::size_t;
  static constexpr StateId root = 0;

  struct State {
    Change change;
    StateId parent = root;
    std::size_t depth = 0;
    std::size_t order = 1;  ///< Among the states of its depth, by when they were made.
    std::vector<StateId> children;
    StateId redo = root;  ///< The child that was last visited; the root for none.
  };

  /// Below the current state. The new one becomes current.
  void add(Change change);
  void move_to(StateId id);

  StateId current() const { return current_; }
  const State& operator[](StateId id) const { return states_[id]; }
  std::size_t size() const { return states_.size(); }

  std::optional<StateId> find(std::size_t depth, std::size_t order) const;

  /// From the root's child down to `id`.
  std::vector<StateId> path_to(StateId id) const;

  /// "(3,2) let wall = 2"
  std::string title(StateId id) const;

  /// A line for each state, with the current one marked.
  std::string drawing() const;

 private:
  std::vector<State> states_{1};
  std::vector<std::vector<StateId>> by_depth_{{root}};
  StateId current_ = root;
};

}  // namespace tenon
