#pragma once

#include <cstdint>
#include <stdexcept>

#include "eval/dag/dag.hpp"
#include "lang/diagnostic.hpp"

namespace tenon {

enum class ExitStatus : std::uint8_t { done = 0, bad_input = 1, wrong_usage = 2, our_fault = 3, interrupted = 130 };

/// The command line, or a command of the REPL, makes no sense.
struct UsageError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

struct Failure {
  Diagnostic diagnostic;
  ExitStatus status = ExitStatus::bad_input;
};

/// A mistake of Tenon's own.
Failure fault(std::string_view cause);

/// What to tell the user about the exception that is being handled. `dag` gives the places of geometry's errors, and
/// `result` stands in for those that have none.
Failure current_failure(const Dag* dag = nullptr, SourceRange result = {});

/// Says so and ends the process, for when there is no memory left even to throw or to build a message.
[[noreturn]] void end_out_of_memory();

}  // namespace tenon
