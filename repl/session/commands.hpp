#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>

namespace tenon {

class Repl;

/// A command of the REPL. The one entry serves running it, `:help` and completion.
struct Command {
  enum class Takes : std::uint8_t { nothing, words, path, expression, parameter, topic };

  std::string_view name;
  std::string_view operands;  ///< Those in brackets may be left out.
  Takes takes;
  std::string_view summary;
  void (*run)(Repl& repl, const std::string& operands);
};

std::span<const Command> commands();

/// Null if there is none. The name is without its colon.
const Command* find_command(std::string_view name);

bool is_command(std::string_view text);
void run_command(Repl& repl, std::string_view line);

}  // namespace tenon
