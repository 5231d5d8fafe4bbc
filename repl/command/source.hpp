#pragma once

#include <span>
#include <string>
#include <vector>

#include "repl/command/options.hpp"

namespace tenon {

/// The design that the command line names, with the settings from -p and -D. It can be run in many workshops.
class DesignSource {
 public:
  /// Reads standard input if that is where the script is.
  explicit DesignSource(const Options& options);

  /// `more` settings override those of the command line.
  Design run(Workshop& workshop, Goal goal = Goal::result, std::span<const Setting> more = {}) const;

  const std::vector<Setting>& settings() const { return settings_; }

 private:
  Design run_with(Workshop& workshop, Goal goal, std::span<const Setting> settings) const;
  void take_parameter_set();

  const Options& options_;
  std::string text_;  ///< Of a script that is in no file.
  std::vector<Setting> settings_;
};

/// All of it, decoded. Throws a `FileError`.
std::string read_standard_input();

}  // namespace tenon
