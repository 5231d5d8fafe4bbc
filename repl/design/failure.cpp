#include "repl/design/failure.hpp"

#include <fmt/core.h>

#include <new>

#include "kernel/support/errors.hpp"
#include "repl/terminal/interrupts.hpp"

namespace tenon {

Failure current_failure(const Dag* dag, SourceRange result) {
  const auto failure = [](std::string message, ExitStatus status, SourceRange range = {}) {
    return Failure{{Severity::error, std::move(message), range}, status};
  };
  try {
    throw;
  } catch (const ScriptError& error) {
    return {error.diagnostic};
  } catch (const GeometryError& error) {
    return failure(error.what(), ExitStatus::bad_input,
                   dag != nullptr && error.source ? dag->range(error.source) : result);
  } catch (const Cancelled&) {
    return failure("cancelled", ExitStatus::interrupted);
  } catch (const UsageError& error) {
    return failure(error.what(), ExitStatus::wrong_usage);
  } catch (const std::runtime_error& error) {
    // Ctrl-C makes a read or a write that is waiting fail.
    return interrupted() ? failure("cancelled", ExitStatus::interrupted) : failure(error.what(), ExitStatus::bad_input);
  } catch (const std::bad_alloc&) {
    return failure("out of memory", ExitStatus::bad_input);
  } catch (const std::exception& error) {
    return failure(fmt::format("a fault in Tenon, and not in the design: {}", error.what()), ExitStatus::our_fault);
  }
}

}  // namespace tenon
