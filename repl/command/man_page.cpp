#include <fmt/core.h>

#include "repl/command/reference.hpp"

namespace tenon {
namespace {

constexpr const char* man_ending = R"(.SH ENVIRONMENT
.TP
.B NO_COLOR
Turns colour off.
.TP
.B XDG_STATE_HOME
Stands in for
.IR ~/.local/state .
.SH FILES
.TP
.I ~/.local/state/tenon
The REPL's line history, and the sessions that
.B :recover
goes on from.
.SH SEE ALSO
The manual and the examples are in
.I share/doc/tenon
under the prefix that Tenon was installed to.
.B tenon \-\-reference built\-ins
describes the functions, as does
.B :help
in the REPL.
)";

/// Roff would turn a hyphen or an apostrophe into one that cannot be pasted into a shell.
std::string for_roff(std::string_view text) {
  std::string result;
  for (const char letter : text) {
    result += letter == '-' ? "\\-" : letter == '\'' ? "\\(aq" : letter == '\\' ? "\\e" : std::string(1, letter);
  }
  return result;
}

}  // namespace

std::string man_page() {
  const CommandHelp help = command_help();
  const std::size_t examples = help.introduction.find("\n\n");
  std::string page = fmt::format(R"(.TH TENON 1 "" "Tenon {}" "User Commands"
.SH NAME
tenon \- a small language for solid modelling
.SH SYNOPSIS
.B tenon
.RB [ view ]
.RI [ FILE ]
.RI [ OPTION ]...
.SH DESCRIPTION
{}
.PP
.nf
{}.fi
.SH OPTIONS
)",
                                 help.version, for_roff(help.introduction.substr(0, examples)),
                                 for_roff(help.introduction.substr(examples + 2)));
  std::string_view group = help.options.front().group;
  for (const OptionHelp& option : help.options) {
    if (option.group != group) page += fmt::format(".SS {}\n", group = option.group);
    const std::string names = option.letter.empty() ? option.name : option.letter + ", " + option.name;
    page += fmt::format(".TP\n\\fB{}\\fR \\fI{}\\fR\n{}.\n", for_roff(names), option.kind, for_roff(option.help));
  }
  const std::string statuses = help.conclusion.substr(help.conclusion.find(": ") + 2);
  return fmt::format("{}.SH EXIT STATUS\n{}\n{}", page, for_roff(statuses), man_ending);
}

}  // namespace tenon
