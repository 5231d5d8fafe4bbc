#include <fmt/format.h>

#include "repl/command/reference.hpp"

namespace tenon {
namespace {

/// The words to offer for a value of this kind.
std::string choices_for(std::string_view kind) {
  if (kind == "PAGE") return fmt::to_string(fmt::join(reference_names(), " "));
  if (kind == "VIEW") return "iso front back left right top bottom";
  return kind == "CUT" ? "x y z" : "";
}

/// For the inside of '[...]' in a specification for `_arguments`.
std::string for_zsh(std::string_view text) {
  std::string result;
  for (const char letter : text) {
    if (std::string_view("[]:$\\").find(letter) != std::string_view::npos) result += '\\';
    result += letter == '\'' ? "'\\''" : std::string(1, letter);
  }
  return result;
}

}  // namespace

std::string bash_completion() {
  std::string names, values;
  for (const OptionHelp& option : command_help().options) {
    names += (names.empty() ? "" : " ") + option.name;
    if (option.kind.empty()) continue;
    values += fmt::format("    {}{}{}) {} ;;\n", option.letter, option.letter.empty() ? "" : " | ", option.name,
                          option.kind == "FILE" ? "compopt -o default" : "words='" + choices_for(option.kind) + "'");
  }
  return fmt::format(R"(# Completion for bash, from `tenon --reference bash`.
_tenon() {{
  local words=
  case $3 in
{}    *)
      if [[ $2 == -* ]]; then
        words='{}'
      elif [[ $COMP_CWORD == 1 && $2 == vi* && ! $(compgen -f -- "$2") ]]; then
        words=view
      else
        compopt -o default
      fi
      ;;
  esac
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$2")
}}
complete -F _tenon tenon
)",
                     values, names);
}

std::string zsh_completion() {
  std::string text = "#compdef tenon\n# Completion for zsh, from `tenon --reference zsh`.\n_arguments -S \\\n";
  for (const OptionHelp& option : command_help().options) {
    const std::string choices = choices_for(option.kind);
    const std::string action = option.kind == "FILE" ? "_files" : choices.empty() ? " " : "(" + choices + ")";
    const std::string value = option.kind.empty() ? "" : fmt::format(":{}:{}", option.kind, action);
    for (const std::string& name : {option.letter, option.name}) {
      if (!name.empty()) text += fmt::format("  '*{}[{}]{}' \\\n", name, for_zsh(option.help), value);
    }
  }
  return text + "  '*:script:_files -g \"*.(#i)(csg|scad)\"'\n";
}

}  // namespace tenon
