#pragma once

#include <map>
#include <vector>

#include "repl/design/workshop.hpp"
#include "repl/history/history.hpp"

namespace tenon {

/// A design that is made change by change, and all the states that it has been in.
class Session {
 public:
  explicit Session(const WorkshopOptions& options);

  /// Makes a new state, and gives the result of its statements. After an exception the session is as it was.
  Outcome apply(Change change);

  /// From checkpoints. Only the states of a tree that was reopened are run, once, when they are first visited.
  void go_to(History::StateId state);

  /// Replaces the tree. If its current state cannot be reached, this throws and stays at the root.
  void reopen(History history);

  /// The value of an expression, which changes nothing.
  Design evaluate(const std::string& text);

  /// The last result that was geometry; if there was none, the last solid or profile to be given a name.
  Design design();

  /// A typed or loaded script on the way to the current state, and the settings that its parameters have now.
  struct Entry {
    const SourceFile* file = nullptr;
    const syntax::Program* program = nullptr;  ///< Null for an export from OpenSCAD.
    std::vector<Setting> settings;
  };
  std::vector<Entry> entries() const { return entries_up_to(history_.current(), {}); }

  /// The entry that gave the design, and what it came to.
  struct Latest {
    const SourceFile* file = nullptr;
    Outcome outcome;
  };
  const Latest& latest() const { return checkpoint(history_.current()).latest; }

  /// The last name that an entry gave to a solid or a profile.
  const Binding* last_named_geometry() const;

  const History& history() const { return history_; }
  const Scope& scope() const { return scope_; }
  Workshop& workshop() { return workshop_; }

 private:
  struct Checkpoint {
    Entry entry;                    ///< Without a file, all bindings were made anew.
    std::vector<Binding> bindings;  ///< Those that the change made.
    std::vector<Parameter> parameters;
    Latest latest;
  };

  const Checkpoint& checkpoint(History::StateId state) const { return checkpoints_.at(state); }
  Checkpoint perform(History::StateId parent, const Change& change, Outcome& outcome);
  Entry read(const Change& change);
  Outcome run(const Entry& entry, Latest& latest);
  std::vector<Entry> entries_up_to(History::StateId state, const Change& last) const;
  void restore(History::StateId state);

  bool replaying_ = false;  ///< What was printed the first time is not printed again.
  Workshop workshop_;
  Scope& scope_;
  History history_;
  std::map<History::StateId, Checkpoint> checkpoints_{{History::root, {}}};
};

}  // namespace tenon
