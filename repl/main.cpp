#include <fmt/core.h>

#include <cstdlib>
#include <cstring>

#include "kernel/support/parallel.hpp"
#include "repl/command/build.hpp"
#include "repl/command/family.hpp"
#include "repl/command/options.hpp"
#include "repl/session/run_session.hpp"
#include "repl/terminal/interrupts.hpp"
#include "repl/view/server.hpp"
#include "stdlib/reference.hpp"

namespace tenon {
namespace {

// Ends without freeing anything: the system does that at once, where destructors would walk a large design.
[[noreturn]] void finish(ExitStatus status, Console& console) {
  if (console.output_error() != 0 && status == ExitStatus::done) {
    console.report(
        {Severity::error, fmt::format("cannot write to standard output: {}", std::strerror(console.output_error()))});
    status = ExitStatus::bad_input;
  }
  std::_Exit(static_cast<int>(status));
}

std::string reference_page(std::string_view name) {
  if (name == "built-ins") return builtin_reference();
  if (name == "library") return library_reference();
  throw UsageError(fmt::format("--reference takes 'built-ins' or 'library', and not '{}'", name));
}

[[noreturn]] void perform(const Options& options, Console& console) {
  using Task = Options::Task;
  if (options.task == Task::say || options.task == Task::reference) {
    console.out(options.task == Task::say ? options.text : reference_page(options.text));
    finish(ExitStatus::done, console);
  }
  if (options.task == Task::session) finish(run_session(options, console), console);
  if (options.task == Task::family) finish(run_family(options, console), console);
  if (options.task == Task::view) finish(run_view(options, console), console);
  Workshop workshop(options.workshop);
  finish(run_design(options, workshop, console), console);
}

}  // namespace
}  // namespace tenon

int main(int count, char** arguments) {
  using namespace tenon;
  catch_signals();
  Console console;
  try {
    const Options options = parse_options(count, arguments, console);
    with_threads(options.threads, [&] { perform(options, console); });
  } catch (const std::exception&) {
    const Failure failure = current_failure();
    console.report(failure.diagnostic);
    if (failure.status == ExitStatus::wrong_usage) console.err("Run 'tenon --help' for the options.\n");
    finish(failure.status, console);
  }
}
