#include <fmt/core.h>

#include "eval/interpreter/arguments.hpp"
#include "eval/interpreter/arithmetic.hpp"
#include "eval/interpreter/interpreter.hpp"
#include "eval/interpreter/limits.hpp"

namespace tenon {
namespace {

using Step = syntax::Postfix::Step;

std::vector<syntax::Parameter> read_signature(const Builtin& builtin, Scripts& scripts) {
  std::vector<syntax::Parameter> parameters;
  std::vector<std::string_view> earlier;
  for (const BuiltinParameter& given : parameters_of(builtin)) {
    syntax::Parameter& parameter =
        parameters.emplace_back(syntax::Parameter{given.name, {}, given.optional, given.collects});
    if (!given.default_text.empty()) {
      const SourceFile& text = scripts.add(fmt::format("<default of {}>", given.name), std::string(given.default_text),
                                           SourceFile::Origin::library);
      parameter.fallback = &scripts.expression(text, earlier);
    }
    earlier.push_back(given.name);
  }
  return parameters;
}

}  // namespace

Value Interpreter::evaluate(const syntax::Postfix& postfix, SourceRange, CallFrame& frame) {
  const syntax::Expression& first = *postfix.target;
  const auto* callee =
      postfix.steps.front().kind == Step::Kind::call ? std::get_if<syntax::Name>(&first.form) : nullptr;
  Passed target{.value = callee != nullptr ? look_up_function(*callee, first.range, frame) : evaluate(first, frame),
                .range = first.range};
  for (const Step& step : postfix.steps) {
    target.value = take_step(step, target, frame);
    target.range.end = step.range.end;
  }
  return std::move(target.value);
}

Value Interpreter::take_step(const Step& step, Passed target, CallFrame& frame) {
  if (step.kind == Step::Kind::index) {
    const syntax::Expression& index = *step.arguments.front().value;
    return item_of(target.value, evaluate(index, frame), index.range);
  }
  if (step.kind == Step::Kind::field) {
    if (std::optional<Value> field = field_of(target.value, step.name.text)) return std::move(*field);
    report_no_field(target.value, step, frame);
  }

  std::vector<Passed> arguments;
  arguments.reserve(step.arguments.size() + 3);
  Value function;
  if (step.kind == Step::Kind::call) {
    function = std::move(target.value);
  } else if (const Value* field = target.value.field(step.name.text);
             field != nullptr && field->function() != nullptr) {
    function = *field;
  } else {
    function = look_up_function(step.name, range_of(*step.range.file, step.name.text), frame);
    arguments.push_back(std::move(target));
  }
  for (const auto& [name, value] : step.arguments) arguments.push_back({name, evaluate(*value, frame), value->range});
  return call(function, std::move(arguments), step.range);
}

Value Interpreter::call(const Value& function, std::vector<Passed> arguments, SourceRange range) {
  if (function.function() == nullptr) throw ScriptError(fmt::format("cannot call {}", describe(function)), range);
  cancellation_.check();
  const auto& body = function.function()->body;
  if (Native* const* native = std::get_if<Native*>(&body)) return call_native(**native, arguments, range);
  if (std::holds_alternative<Closure>(body)) return call_closure(function, arguments, range);
  return call_design(*function.function(), arguments, range);
}

void Interpreter::enter_call(std::string_view name, SourceRange range) {
  if (calls_.size() == limits::call_depth) {
    throw ScriptError(
        fmt::format("calls are nested over the limit of {} deep; does the recursion end?", limits::call_depth), range);
  }
  calls_.push_back({name, range});
}

Value Interpreter::call_closure(const Value& function, std::vector<Passed>& arguments, SourceRange range) {
  const auto& closure = std::get<Closure>(function.function()->body);
  const syntax::Lambda& lambda = *closure.lambda;
  const bool is_from_library = lambda.body->range.file->origin() == SourceFile::Origin::library;
  match_arguments(lambda.name, lambda.parameters, arguments, range,
                  is_from_library ? Diameters::accepted : Diameters::unknown);
  enter_call(lambda.name, range);
  CallFrame frame = closure.frame;
  frame.locals.reserve(frame.locals.size() + arguments.size() + 1);
  if (lambda.binds_itself) frame.locals.push_back(function);
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    const bool given = !arguments[i].name.empty();
    frame.locals.push_back(given ? std::move(arguments[i].value) : evaluate(*lambda.parameters[i].fallback, frame));
  }
  arguments = std::vector<Passed>();  // In a deep recursion, every level would keep its own.
  Value result = evaluate(*lambda.body, frame);
  calls_.pop_back();
  return result;
}

Value Interpreter::call_native(Native& native, std::vector<Passed>& arguments, SourceRange range) {
  const Builtin& builtin = *native.builtin;
  if (!native.parameters) native.parameters = read_signature(builtin, scripts_);
  const std::vector<syntax::Parameter>& parameters = *native.parameters;
  match_arguments(builtin.name(), parameters, arguments, range, Diameters::accepted);

  CallFrame frame{&only_builtins_};
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    if (!arguments[i].name.empty() || parameters[i].fallback == nullptr) continue;
    while (frame.locals.size() < i) frame.locals.push_back(arguments[frame.locals.size()].value);
    enter_call(builtin.name(), range);
    arguments[i] = {parameters[i].name, evaluate(*parameters[i].fallback, frame), range};
    calls_.pop_back();
  }
  try {
    Call call(*this, builtin, arguments, range);
    return builtin.run(call);
  } catch (const std::runtime_error&) {
    rethrow_at(range);
  }
}

}  // namespace tenon
