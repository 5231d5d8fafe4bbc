// Decodes, parses and runs a script. It builds the DAG, but asks for no boundary and reads no file.

#include <sys/time.h>

#include <csignal>

#include "eval/interpreter/interpreter.hpp"
#include "fuzz/target.hpp"
#include "io/files/text.hpp"
#include "lang/openscad/recognise.hpp"
#include "lang/script/parse.hpp"
#include "stdlib/groups.hpp"
#include "stdlib/library.hpp"
#include "stdlib/table.hpp"

namespace tenon::fuzz {
namespace {

std::atomic<bool>& out_of_time() {
  static std::atomic<bool> flag = false;
  return flag;
}

/// A script may run for ever. It is cancelled as by Ctrl-C, so the fuzzer's time-out finds loops that do not listen.
Cancellation after_a_moment() {
  out_of_time() = false;
  std::signal(SIGVTALRM, [](int) { out_of_time() = true; });
  const itimerval once{.it_value = {.tv_usec = 20'000}};
  setitimer(ITIMER_VIRTUAL, &once, nullptr);
  return {&out_of_time()};
}

std::vector<BuiltinGroup> without_queries_and_files(std::vector<BuiltinGroup> groups) {
  std::erase_if(groups, [](const BuiltinGroup& group) {
    return group.title == query_builtins().title || group.title == file_builtins().title;
  });
  return groups;
}

}  // namespace

void take(std::string_view bytes) {
  const std::optional<std::string> text = decode_text(std::string(bytes));
  if (!text || is_openscad(*text)) return;
  continues_statement(*text);

  static const std::vector<BuiltinGroup> builtins = without_queries_and_files(builtin_table());
  const Host host{builtins, library_files(),
                  [](const std::filesystem::path&) -> std::string { throw FileError("there are no files here"); },
                  [](const Diagnostic& warning) { render(warning); }, [](std::string_view) {}};
  Dag dag;
  Evaluator evaluator(dag, {.cancellation = after_a_moment()});
  Interpreter interpreter(dag, evaluator, host);
  try {
    const syntax::Program& program = interpreter.scripts().script(interpreter.scripts().add("input", *text));
    const Outcome outcome = interpreter.run(program, interpreter.new_scope(), Goal::result);
    if (outcome.result) describe(*outcome.result);
  } catch (const ScriptError& error) {
    require(!error.diagnostic.message.empty() && error.diagnostic.range);
    render(error.diagnostic);
  } catch (const Cancelled&) {
  }
}

}  // namespace tenon::fuzz
