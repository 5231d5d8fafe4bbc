#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "repl/design/outputs.hpp"
#include "repl/design/workshop.hpp"
#include "repl/terminal/console.hpp"

namespace tenon {

/// What the command line asks for.
struct Options {
  enum class Task : std::uint8_t { say, reference, session, view, parameters, family, design };

  Task task = Task::design;
  std::string text;  ///< The help or the version to say, or the name of the reference.

  std::filesystem::path script;  ///< Empty for `code`, or else for standard input.
  std::optional<std::string> code;
  std::vector<Setting> settings;
  std::filesystem::path parameter_file;
  std::optional<std::string> parameter_set;
  std::filesystem::path table;

  std::vector<std::filesystem::path> outputs;
  OutputOptions output;
  std::filesystem::path dependency_file;
  bool json = false, explain = false, topology = false, check = false, exact = false, interference = false;

  WorkshopOptions workshop;
  int threads = 0;
  std::size_t most_memory = 0;  ///< In MiB; zero leaves it to the machine.
  int port = 0;                 ///< For the view; zero takes one that is free.
  std::filesystem::path session_file;
};

/// Throws a `UsageError`. The workshop that the options describe reports to `console`, and stops at Ctrl-C.
Options parse_options(int count, const char* const* arguments, Console& console);

}  // namespace tenon
