#pragma once

#include <string_view>
#include <unordered_map>
#include <vector>

#include "lang/script/syntax.hpp"
#include "lang/stack.hpp"

namespace tenon {

/// Builds the syntax tree as the grammar's rules match. Each method takes the text that its rule matched.
/// Expressions wait on a stack, finished or not, until the one that holds them takes them off.
class TreeBuilder {
 public:
  using Text = std::string_view;

  explicit TreeBuilder(const SourceFile& file) : file_(file) {}

  syntax::Program finish();

  const SourceFile& file() const { return file_; }
  Stack& stack() { return stack_; }

  /// The innermost bracket that is open; empty if there is none.
  Text open_bracket() const { return brackets_.empty() ? Text() : brackets_.back(); }

  void declare(Text name);
  void open(Text bracket) { brackets_.push_back(bracket); }
  void close(Text /*bracket*/) { brackets_.pop_back(); }

  // Operators
  void begin_expression(Text start);
  void prefix_operator(Text symbol);
  void binary_operator(Text symbol);
  void end_expression();

  // Operands
  template <typename Form>
  void begin(Text start) {
    push(start, Form{});
    scope_starts_.push_back(locals_.size());
  }
  void end(Text whole);
  void number(Text literal);
  void string(Text literal);
  void truth(Text literal);
  void name(Text name);
  void group(Text whole);
  void conditional(Text whole);
  void list_item(Text);
  void field_name(Text name);
  void field(Text);
  void loop_name(Text name);
  void loop(Text);
  void filter(Text);
  void comprehension_body(Text);
  void parameter_name(Text name);
  void parameter_default(Text);
  void parameter(Text);
  void function_body(Text);
  void end_block(Text whole);

  // Suffixes
  void member(Text name);
  void begin_arguments(Text start);
  void begin_index(Text start);
  void argument_name(Text name);
  void argument(Text);
  void end_suffix(Text whole);

  // Statements
  template <syntax::Statement::Kind kind>
  void begin_statement(Text start) {
    add_statement(kind, start);
  }
  void bound_name(Text name) { statement().name = name; }
  void def_name(Text name);
  void end_let(Text);
  void end_def(Text whole);
  void param_default(Text);
  void param_allowed(Text);
  void statement_text(Text literal);
  void expression_statement(Text whole);
  void end_statement(Text whole) { statement().range = range(whole); }

 private:
  struct WaitingOperator {
    syntax::Operator operation;
    Text symbol;
  };

  SourceRange range(Text text) const { return range_of(file_, text); }
  void push(Text text, syntax::Expression::Form form);
  syntax::Expression* pop();
  template <typename Form>
  Form& top() {
    return std::get<Form>(operands_.back()->form);
  }

  syntax::Name resolved(Text name) const;
  void apply_operator();
  void add_step(syntax::Postfix::Step::Kind kind, Text start);
  void add_statement(syntax::Statement::Kind kind, Text start);
  syntax::Statement& statement() { return top<syntax::Block>().statements.back(); }
  bool in_block() const { return !brackets_.empty(); }

  const SourceFile& file_;
  syntax::Program program_;
  Stack stack_;
  std::vector<syntax::Expression*> operands_;
  std::vector<WaitingOperator> operators_;
  std::vector<std::size_t> expression_starts_;  ///< In `operators_`.
  std::vector<Text> brackets_;
  std::vector<Text> locals_;               ///< By slot.
  std::vector<std::size_t> scope_starts_;  ///< In `locals_`.
  std::unordered_map<Text, std::vector<std::uint32_t>> slots_;
};

}  // namespace tenon
