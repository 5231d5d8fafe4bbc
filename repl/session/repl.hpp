#pragma once

#include <map>
#include <string>

#include "repl/command/options.hpp"
#include "repl/design/failure.hpp"
#include "repl/history/journal.hpp"
#include "repl/session/session.hpp"

namespace tenon {

/// Takes entries and commands, wherever they come from, and answers on the console. No error ends it.
class Repl {
 public:
  /// `input_name` is what errors call the typed text.
  Repl(const Options& options, Console& console, std::string input_name, Journal journal);

  /// Opens and loads what the command line names.
  void start();

  /// Statements that are complete, or one command.
  void take(const std::string& text, std::uint32_t first_line);

  /// Shows progress during `work`, and reports what it throws.
  void attempt(const std::function<void()>& work);

  void close() const { journal_.close(); }

  bool has_quit() const { return has_quit_; }

  /// The worst so far.
  ExitStatus status() const { return status_; }

  // For the commands.
  void quit() { has_quit_ = true; }
  void apply(Change change);
  void load(const std::filesystem::path& path);
  void go_to(History::StateId state);
  void open(const std::filesystem::path& path);
  bool is_kept() const { return is_kept_; }  ///< Whether the journal has the tree as it is now.
  Session& session() { return session_; }
  Console& console() { return console_; }
  const Options& options() const { return options_; }

 private:
  void enter(const std::string& text, std::uint32_t first_line);
  void show(const Outcome& outcome);
  const Value& report(const Model& model);
  void record();

  const Options& options_;
  Console& console_;
  std::string input_name_;
  Journal journal_;
  Session session_;
  std::map<std::pair<NodeId, PlacementId>, Value> reports_;
  ExitStatus status_ = ExitStatus::done;
  bool has_quit_ = false;
  bool is_kept_ = false;
};

}  // namespace tenon
