#include "repl/session/session.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "eval/interpreter/booleans.hpp"
#include "lang/openscad/recognise.hpp"
#include "lang/wording.hpp"

namespace tenon {
namespace {

using StateId = History::StateId;

bool changes_parameter(const Change& change) {
  return change.kind == Change::Kind::set || change.kind == Change::Kind::unset;
}

void require_parameter(const Scope& scope, const std::string& name) {
  std::vector<std::string_view> names;
  for (const Parameter& parameter : scope.parameters()) names.push_back(parameter.name);
  if (std::ranges::count(names, name) > 0) return;
  const std::string guess = did_you_mean(name, names);
  throw ScriptError(fmt::format("there is no parameter '{}'{}", name, guess.empty() ? "; 'param' declares one" : guess),
                    {});
}

WorkshopOptions silent_while(const bool& replaying, WorkshopOptions options) {
  options.print = [&replaying, print = options.print](std::string_view line) {
    if (!replaying) print(line);
  };
  return options;
}

}  // namespace

Session::Session(const WorkshopOptions& options)
    : workshop_(silent_while(replaying_, options)), scope_(workshop_.interpreter().new_scope()) {}

Outcome Session::apply(Change change) {
  Outcome outcome;
  try {
    replaying_ = changes_parameter(change);
    checkpoints_[history_.size()] = perform(history_.current(), change, outcome);
  } catch (...) {
    restore(history_.current());
    throw;
  }
  history_.add(std::move(change));
  return outcome;
}

void Session::go_to(StateId state) {
  try {
    replaying_ = true;
    bool restored = false;
    for (const StateId step : history_.path_to(state)) {
      if (checkpoints_.contains(step)) continue;
      if (!std::exchange(restored, true)) restore(history_[step].parent);
      Outcome outcome;
      checkpoints_[step] = perform(history_[step].parent, history_[step].change, outcome);
    }
  } catch (...) {
    restore(history_.current());
    throw;
  }
  restore(state);
  history_.move_to(state);
}

void Session::reopen(History history) {
  const StateId current = history.current();
  history_ = std::move(history);
  history_.move_to(History::root);
  checkpoints_ = {{History::root, {}}};
  go_to(current);
}

Session::Checkpoint Session::perform(StateId parent, const Change& change, Outcome& outcome) {
  Checkpoint made;
  if (changes_parameter(change)) {
    require_parameter(scope_, change.name);
    scope_ = {};
    for (const Entry& entry : entries_up_to(parent, change)) run(entry, made.latest);
    outcome = made.latest.outcome;
    made.bindings = scope_.bindings();
  } else {
    const auto known = static_cast<std::ptrdiff_t>(scope_.bindings().size());
    made = {.entry = read(change), .latest = checkpoint(parent).latest};
    outcome = run(made.entry, made.latest);
    made.bindings.assign(scope_.bindings().begin() + known, scope_.bindings().end());
  }
  made.parameters = scope_.parameters();
  return made;
}

Session::Entry Session::read(const Change& change) {
  Scripts& scripts = workshop_.scripts();
  scripts.forget_imports();
  const bool loaded = change.kind == Change::Kind::load;
  if (loaded) scripts.note_input(change.name);
  const SourceFile& file = scripts.add(
      change.name, change.text, loaded ? SourceFile::Origin::disk : SourceFile::Origin::typed, change.first_line);
  return {&file, loaded && is_openscad(file.text()) ? nullptr : &scripts.script(file)};
}

Outcome Session::run(const Entry& entry, Latest& latest) {
  Outcome outcome = entry.program != nullptr
                        ? workshop_.interpreter().run(*entry.program, scope_, Goal::entry, entry.settings)
                        : Outcome{workshop_.run(*entry.file, {}).result};
  if (!outcome.result && outcome.waits_for.empty()) return outcome;
  scope_.bind({"_", outcome.result, outcome.waits_for});
  if (!outcome.result || (*outcome.result != List() && model_of(*outcome.result, outcome.range, workshop_.dag()))) {
    latest = {entry.file, outcome};
  }
  return outcome;
}

// A setting belongs to the last declaration of its parameter before it, so the walk goes backward.
std::vector<Session::Entry> Session::entries_up_to(StateId state, const Change& last) const {
  std::map<std::string_view, const Change*> unclaimed;
  if (changes_parameter(last)) unclaimed.emplace(last.name, &last);
  std::vector<Entry> entries;
  for (; state != History::root; state = history_[state].parent) {
    if (const Change& change = history_[state].change; changes_parameter(change)) {
      unclaimed.emplace(change.name, &change);
      continue;
    }
    Entry& entry = entries.emplace_back(checkpoint(state).entry);
    if (entry.program == nullptr) continue;
    for (const syntax::Statement& statement : entry.program->statements()) {
      if (statement.kind != syntax::Statement::Kind::param) continue;
      const auto claimed = unclaimed.extract(statement.name);
      if (claimed && claimed.mapped()->kind == Change::Kind::set) {
        entry.settings.push_back({claimed.mapped()->name, Setting::Code{claimed.mapped()->text}});
      }
    }
  }
  std::ranges::reverse(entries);
  return entries;
}

void Session::restore(StateId state) {
  scope_ = {};
  for (const StateId step : history_.path_to(state)) {
    if (checkpoint(step).entry.file == nullptr) scope_ = {};
    for (const Binding& binding : checkpoint(step).bindings) scope_.bind(binding);
  }
  for (const Parameter& parameter : checkpoint(state).parameters) scope_.declare(parameter);
}

Design Session::evaluate(const std::string& text) {
  const SourceFile& file = workshop_.scripts().add("<argument>", text);
  workshop_.scripts().expression(file);  // Statements would bind names.
  replaying_ = false;
  const Outcome outcome = workshop_.interpreter().run(workshop_.scripts().script(file), scope_, Goal::result);
  return {outcome.result,
          outcome.result ? model_of(*outcome.result, outcome.range, workshop_.dag()) : std::nullopt,
          {},
          outcome.range};
}

const Binding* Session::last_named_geometry() const {
  const std::vector<Binding>& all = scope_.bindings();
  const auto found = std::find_if(all.rbegin(), all.rend(), [&](const Binding& binding) {
    return !binding.imported && binding.value && holds_geometry(*binding.value) &&
           scope_.find(binding.name, all.size()) == &binding;
  });
  return found == all.rend() ? nullptr : &*found;
}

Design Session::design() {
  Outcome outcome = latest().outcome;
  if (!outcome.waits_for.empty()) throw OpenParameter({&outcome.waits_for, 1}, outcome.range);
  if (!outcome.result) {
    const Binding* named = last_named_geometry();
    if (named == nullptr) throw ScriptError("there is no design yet: enter a solid, or use :load", {});
    outcome.result = named->value;
  }
  return {outcome.result, model_of(outcome.result.value_or(Value()), outcome.range, workshop_.dag()),
          scope_.parameters(), outcome.range};
}

}  // namespace tenon
