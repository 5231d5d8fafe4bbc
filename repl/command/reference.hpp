#pragma once

#include <string>
#include <string_view>
#include <vector>

// Pages that are made from the tables of options and built-ins, and so cannot fall behind them.

namespace tenon {

struct OptionHelp {
  std::string group;
  std::string letter;  ///< Such as "-o"; may be empty.
  std::string name;    ///< Such as "--output".
  std::string kind;    ///< Of its value, such as "FILE"; empty for a flag.
  std::string help;
};

/// What `--help` is made of.
struct CommandHelp {
  std::string version, introduction, conclusion;
  std::vector<OptionHelp> options;
};

CommandHelp command_help();

/// What `--reference` takes.
std::vector<std::string_view> reference_names();

/// Throws a `UsageError` for any other name.
std::string reference_page(std::string_view name);

std::string man_page();
std::string bash_completion();
std::string zsh_completion();
std::string vim_syntax();

}  // namespace tenon
