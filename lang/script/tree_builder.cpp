#include "lang/script/tree_builder.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "lang/diagnostic.hpp"
#include "lang/script/literals.hpp"
#include "lang/script/operators.hpp"

namespace tenon {

using namespace syntax;

namespace {

constexpr std::size_t deepest_nesting = 150'000;

bool is_check(const Expression& expression) {
  const auto* call = std::get_if<Postfix>(&expression.form);
  if (call == nullptr) return false;
  const Postfix::Step& last = call->steps.back();
  const bool direct = last.kind == Postfix::Step::Kind::call && call->steps.size() == 1;
  const Name* callee = direct ? std::get_if<Name>(&call->target->form) : nullptr;
  return callee != nullptr && (callee->text == "assert" || callee->text == "print");
}

template <typename Named>
void check_new_name(const std::vector<Named>& earlier, SourceRange name, std::string_view what) {
  if (earlier.size() == most_names)
    throw ScriptError(fmt::format("this is over the limit of {} {}s", most_names, what), name);
  if (std::ranges::find(earlier, name.text(), &Named::name) != earlier.end()) {
    throw ScriptError(fmt::format("there is already a {} named '{}'", what, name.text()), name);
  }
}

}  // namespace

Program TreeBuilder::finish() {
  program_.root = pop();
  return std::move(program_);
}

void TreeBuilder::push(Text text, Expression::Form form) {
  operands_.push_back(&program_.expressions.emplace_back(Expression{range(text), std::move(form)}));
}

Expression* TreeBuilder::pop() {
  Expression* last = operands_.back();
  operands_.pop_back();
  return last;
}

void TreeBuilder::declare(Text name) {
  slots_[name].push_back(static_cast<std::uint32_t>(locals_.size()));
  locals_.push_back(name);
}

Name TreeBuilder::resolved(Text name) const {
  const auto found = locals_.empty() ? slots_.end() : slots_.find(name);
  if (found == slots_.end() || found->second.empty()) return {name};
  return {name, found->second.back()};
}

// Operators wait until one that binds less tightly arrives, as in Dijkstra's shunting yard.

void TreeBuilder::begin_expression(Text start) {
  if (expression_starts_.size() > deepest_nesting) {
    throw ScriptError(fmt::format("expressions are nested over the limit of {} deep", deepest_nesting), range(start));
  }
  expression_starts_.push_back(operators_.size());
}

void TreeBuilder::prefix_operator(Text symbol) {
  operators_.push_back({symbol == "-" ? Operator::negate : Operator::logical_not, symbol});
}

void TreeBuilder::binary_operator(Text symbol) {
  const Operator operation = syntax::binary_operator(symbol);
  const int strength = precedence(operation) + (operation == Operator::power ? 1 : 0);  // "^" groups from the right.
  while (operators_.size() > expression_starts_.back() && precedence(operators_.back().operation) >= strength) {
    apply_operator();
  }
  operators_.push_back({operation, symbol});
}

void TreeBuilder::end_expression() {
  while (operators_.size() > expression_starts_.back()) apply_operator();
  expression_starts_.pop_back();
}

void TreeBuilder::apply_operator() {
  const auto [operation, symbol] = operators_.back();
  operators_.pop_back();
  const Expression* right = pop();
  if (operation == Operator::negate || operation == Operator::logical_not) {
    push(symbol, Prefix{operation, right});
  } else {
    if (!std::holds_alternative<Chain>(operands_.back()->form)) {
      const Expression* left = pop();
      push(left->range.text(), Chain{left});
    }
    top<Chain>().links.push_back({operation, range(symbol), right});
  }
  operands_.back()->range.end = right->range.end;
}

void TreeBuilder::end(Text whole) {
  operands_.back()->range = range(whole);
  for (; locals_.size() > scope_starts_.back(); locals_.pop_back()) slots_[locals_.back()].pop_back();
  scope_starts_.pop_back();
}

void TreeBuilder::number(Text literal) { push(literal, Literal{read_quantity(range(literal))}); }
void TreeBuilder::string(Text literal) { push(literal, Literal{read_string(range(literal))}); }
void TreeBuilder::truth(Text literal) { push(literal, Literal{literal == "true"}); }
void TreeBuilder::name(Text name) { push(name, resolved(name)); }
void TreeBuilder::group(Text whole) { operands_.back()->range = range(whole); }

void TreeBuilder::conditional(Text whole) {
  const Expression* otherwise = pop();
  const Expression* then = pop();
  push(whole, Conditional{pop(), then, otherwise});
}

void TreeBuilder::list_item(Text) {
  const Expression* value = pop();
  top<ListLiteral>().items.push_back({.value = value});
}

void TreeBuilder::field_name(Text name) {
  check_new_name(top<RecordLiteral>().fields, range(name), "field");
  top<RecordLiteral>().fields.push_back({name});
}

void TreeBuilder::field(Text) {
  const Expression* value = pop();
  top<RecordLiteral>().fields.back().value = value;
}

void TreeBuilder::loop_name(Text name) { top<Comprehension>().clauses.push_back({name}); }

void TreeBuilder::loop(Text) {
  const Expression* value = pop();
  Item& clause = top<Comprehension>().clauses.back();
  clause.value = value;
  declare(clause.name);
}

void TreeBuilder::filter(Text) {
  const Expression* value = pop();
  top<Comprehension>().clauses.push_back({.value = value});
}

void TreeBuilder::comprehension_body(Text) {
  const Expression* body = pop();
  top<Comprehension>().body = body;
}

void TreeBuilder::parameter_name(Text name) {
  check_new_name(top<Lambda>().parameters, range(name), "parameter");
  top<Lambda>().parameters.push_back({name});
}

void TreeBuilder::parameter_default(Text) {
  const Expression* value = pop();
  top<Lambda>().parameters.back().fallback = value;
}

void TreeBuilder::parameter(Text) { declare(top<Lambda>().parameters.back().name); }

void TreeBuilder::function_body(Text) {
  const Expression* body = pop();
  top<Lambda>().body = body;
}

void TreeBuilder::end_block(Text whole) {
  const std::vector<Statement>& statements = top<Block>().statements;
  if (statements.empty() || !statements.back().name.empty()) {
    throw ScriptError("a block must end with an expression, which is its value", range(whole.substr(whole.size() - 1)));
  }
  end(whole);
}

void TreeBuilder::add_step(Postfix::Step::Kind kind, Text start) {
  if (!std::holds_alternative<Postfix>(operands_.back()->form)) {
    const Expression* target = pop();
    push(target->range.text(), Postfix{target});
  }
  top<Postfix>().steps.push_back({.kind = kind, .range = range(start)});
  operands_.back()->range.end = range(start).end;
}

void TreeBuilder::member(Text name) {
  add_step(Postfix::Step::Kind::field, name);
  top<Postfix>().steps.back().name = resolved(name);
}

void TreeBuilder::begin_arguments(Text start) {
  auto* postfix = std::get_if<Postfix>(&operands_.back()->form);
  if (postfix != nullptr && postfix->steps.back().kind == Postfix::Step::Kind::field) {
    postfix->steps.back().kind = Postfix::Step::Kind::method;
    return;
  }
  add_step(Postfix::Step::Kind::call, start);
  top<Postfix>().steps.back().range.begin = operands_.back()->range.begin;
}

void TreeBuilder::begin_index(Text start) { add_step(Postfix::Step::Kind::index, start); }

void TreeBuilder::argument_name(Text name) { top<Postfix>().steps.back().arguments.push_back({name}); }

void TreeBuilder::argument(Text) {
  const Expression* value = pop();
  std::vector<Item>& arguments = top<Postfix>().steps.back().arguments;
  if (arguments.empty() || arguments.back().value != nullptr) {
    if (!arguments.empty() && !arguments.back().name.empty()) {
      throw ScriptError("an argument without a name cannot follow one with a name", value->range);
    }
    arguments.emplace_back();
  }
  arguments.back().value = value;
}

void TreeBuilder::end_suffix(Text whole) {
  top<Postfix>().steps.back().range.end = operands_.back()->range.end = range(whole).end;
}

void TreeBuilder::add_statement(Statement::Kind kind, Text start) {
  if (in_block() && (kind == Statement::Kind::param || kind == Statement::Kind::import)) {
    throw ScriptError("'param' and 'import' belong at the top level of a script, not in a block", range(start));
  }
  top<Block>().statements.push_back({kind});
}

void TreeBuilder::def_name(Text name) {
  bound_name(name);
  begin<Lambda>(name);
  top<Lambda>().name = name;
  top<Lambda>().binds_itself = in_block();
  if (in_block()) declare(name);
}

void TreeBuilder::end_let(Text) {
  const Expression* value = pop();
  statement().value = value;
  if (in_block()) declare(statement().name);
}

void TreeBuilder::end_def(Text whole) {
  end(whole);
  end_let(whole);
}

void TreeBuilder::param_default(Text) {
  const Expression* value = pop();
  statement().value = value;
}

void TreeBuilder::param_allowed(Text) {
  const Expression* allowed = pop();
  statement().allowed = allowed;
}

void TreeBuilder::statement_text(Text literal) { statement().text = read_string(range(literal)); }

void TreeBuilder::expression_statement(Text whole) {
  const Expression* value = pop();
  add_statement(is_check(*value) ? Statement::Kind::check : Statement::Kind::expression, whole);
  statement().value = value;
}

}  // namespace tenon
