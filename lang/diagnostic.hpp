#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>
#include <vector>

#include "lang/source.hpp"

namespace tenon {

enum class Severity : std::uint8_t { warning, error };

/// A message for the author of a design. It starts in lower case and has no full stop.
struct Diagnostic {
  /// A remark that follows the message, such as a link in the chain of calls.
  struct Note {
    std::string message;
    SourceRange range;
  };

  Severity severity = Severity::error;
  std::string message;
  SourceRange range;
  std::vector<Note> notes;
};

/// An error in a design. Catch it while the source files that it points into are alive.
struct ScriptError : std::runtime_error {
  ScriptError(const std::string& message, SourceRange range, std::vector<Diagnostic::Note> notes = {})
      : std::runtime_error(message), diagnostic{Severity::error, message, range, std::move(notes)} {}

  Diagnostic diagnostic;
};

/// "file:line:column: error: message", the source line with a caret, and the notes. Ends with a line break.
std::string render(const Diagnostic& diagnostic, bool coloured = false);

}  // namespace tenon
