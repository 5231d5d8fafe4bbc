#include "repl/session/repl.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "io/files/letters.hpp"
#include "lang/punctuation.hpp"
#include "lang/script/parse.hpp"
#include "repl/design/report.hpp"
#include "repl/design/summary.hpp"
#include "repl/history/history_file.hpp"
#include "repl/session/commands.hpp"
#include "repl/terminal/interrupts.hpp"
#include "repl/terminal/progress.hpp"

namespace tenon {
namespace {

constexpr std::size_t longest_value_shown = 4000;

std::string shortened(std::string text) {
  if (text.size() <= longest_value_shown) return text;
  std::size_t end = longest_value_shown;
  while (!starts_character(text[end])) --end;
  return text.substr(0, end) + " ... (print shows it all)";
}

// "- hole" goes on from the entry before it, as it would in a script. "-5" is a number.
bool continues_entry(const std::string& text) {
  const std::string plain = with_plain_punctuation(std::string(trimmed(text)));
  const bool negation = plain.starts_with('-') && plain.size() > 1 && !is_space(plain[1]) && plain[1] != '*';
  return !negation && continues_statement(plain);
}

}  // namespace

Repl::Repl(const Options& options, Console& console, std::string input_name, Journal journal)
    : options_(options),
      console_(console),
      input_name_(std::move(input_name)),
      journal_(std::move(journal)),
      session_(options.workshop) {}

void Repl::start() {
  const std::filesystem::path& kept = options_.session_file;
  if (!kept.empty()) {
    // A file that is no history must not be written over, so that error is not survived.
    std::optional<History> earlier = std::filesystem::exists(kept) ? std::optional(read_history(kept)) : std::nullopt;
    journal_ = Journal::in_file(kept);
    if (earlier)
      attempt([&] {
        session_.reopen(std::move(*earlier));
        go_to(session_.history().current());
      });
  }
  if (!options_.script.empty()) attempt([&] { load(options_.script); });
  if (options_.code) take(*options_.code, 1);
  for (const Setting& setting : options_.settings) {
    attempt([&] { apply({Change::Kind::set, setting.name, std::get<Setting::Code>(setting.content).text}); });
  }
}

void Repl::take(const std::string& text, std::uint32_t first_line) {
  attempt([&] { is_command(text) ? run_command(*this, trimmed(text)) : enter(text, first_line); });
}

void Repl::attempt(const std::function<void()>& work) {
  try {
    const Progress progress(console_);
    work();
  } catch (const std::exception&) {
    const Failure failure = current_failure(&session_.workshop().dag());
    session_.workshop().interpreter().report_evaluator_warnings();
    console_.report(failure.diagnostic);
    status_ = std::max(status_, failure.status == ExitStatus::wrong_usage ? ExitStatus::bad_input : failure.status);
  }
  interrupted() = false;
}

void Repl::enter(const std::string& text, std::uint32_t first_line) {
  const History& history = session_.history();
  const History::StateId before = history.current();
  if (history[before].change.kind != Change::Kind::entry || !continues_entry(text)) {
    apply({Change::Kind::entry, input_name_, text, first_line});
    return;
  }
  Change longer = history[before].change;
  longer.text += "\n" + text;
  session_.go_to(history[before].parent);
  try {
    apply(std::move(longer));
  } catch (...) {
    if (history.current() == history[before].parent) session_.go_to(before);
    throw;
  }
}

void Repl::apply(Change change) {
  const Outcome outcome = session_.apply(std::move(change));
  record();
  show(outcome);
}

void Repl::load(const std::filesystem::path& path) {
  const SourceFile& file = session_.workshop().open(path);
  apply({Change::Kind::load, file.name(), std::string(file.text())});
}

void Repl::show(const Outcome& outcome) {
  if (!outcome.waits_for.empty()) {
    console_.out(fmt::format("waiting for the parameter '{0}': use :set {0} VALUE\n", outcome.waits_for));
  }
  if (!outcome.result) return;
  const std::optional<Model> model = model_of(*outcome.result, outcome.range, session_.workshop().dag());
  if (!model || *outcome.result == List()) {
    console_.out(shortened(shown(*outcome.result)) + "\n");
    return;
  }
  console_.out(brief_summary(report(*model)));
  require_valid(report(*model));
}

const Value& Repl::report(const Model& model) {
  const std::pair key(model.whole.node, model.whole.placement);
  if (!reports_.contains(key)) reports_.emplace(key, report_on(model, session_.workshop()));
  return reports_.at(key);
}

void Repl::go_to(History::StateId state) {
  session_.go_to(state);
  record();
  console_.out(fmt::format("at {}\n", session_.history().title(state)));
  // The summary is shown only if that takes no evaluation.
  const Outcome& latest = session_.latest().outcome;
  const std::optional<Model> model =
      latest.result ? model_of(*latest.result, latest.range, session_.workshop().dag()) : std::nullopt;
  if (model && reports_.contains({model->whole.node, model->whole.placement}))
    console_.out(brief_summary(report(*model)));
}

void Repl::open(const std::filesystem::path& path) {
  History history = read_history(path);
  // The tree that is put aside stays in its file, or for :recover.
  journal_.close();
  journal_ = journal_.keeps_anything() ? Journal::automatic() : Journal();
  session_.reopen(std::move(history));
  go_to(session_.history().current());
}

void Repl::record() {
  try {
    journal_.record(session_.history());
    is_kept_ = journal_.keeps_anything();
  } catch (const FileError& error) {
    is_kept_ = false;
    session_.workshop().interpreter().warn(fmt::format("the history is not being kept: {}", error.what()), {});
  }
}

}  // namespace tenon
