#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "lang/source.hpp"

/// The syntax tree of a script. Names are views into the source file.
namespace tenon::syntax {

/// The limit on the fields of a record and on the parameters of a function or a script, which are searched one by one.
constexpr std::size_t most_names = 10'000;

struct Expression;

enum class Operator : std::uint8_t {
  power,
  negate,
  multiply,
  divide,
  remainder,
  intersect,
  add,
  subtract,
  range,
  open_range,
  step,
  equal,
  unequal,
  less,
  less_or_equal,
  greater,
  greater_or_equal,
  logical_not,
  logical_and,
  logical_or,
};

struct Literal {
  std::variant<double, bool, std::string> value;
};

struct Name {
  std::string_view text;

  /// For a name that a function, a block or a comprehension binds: how many such names were in scope before it.
  /// Other names are looked up when they are used.
  std::optional<std::uint32_t> slot;
};

/// An argument of a call, an item of a list or a field of a record.
struct Item {
  std::string_view name;  ///< Empty if it has none.
  const Expression* value = nullptr;
};

struct ListLiteral {
  std::vector<Item> items;
};

struct RecordLiteral {
  std::vector<Item> fields;
};

struct Comprehension {
  std::vector<Item> clauses;  ///< "name in value", or without a name, "if value".
  const Expression* body = nullptr;
};

struct Conditional {
  const Expression *condition = nullptr, *then = nullptr, *otherwise = nullptr;
};

struct Parameter {
  std::string_view name;
  const Expression* fallback = nullptr;
  bool optional = false, collects = false;  ///< Only for built-ins.
};

/// Its slots are those in scope around it, then itself if it is a `def` in a block, then its parameters.
struct Lambda {
  std::string_view name;  ///< Of a `def`.
  bool binds_itself = false;
  std::vector<Parameter> parameters;
  const Expression* body = nullptr;
};

struct Prefix {
  Operator operation = Operator::negate;
  const Expression* operand = nullptr;
};

/// Binary operations, done from left to right. A long row of them is a list, and not a deep tree.
struct Chain {
  struct Link {
    Operator operation = Operator::add;
    SourceRange symbol;
    const Expression* operand = nullptr;
  };

  const Expression* first = nullptr;
  std::vector<Link> links;
};

/// Calls, indices and fields, done from left to right.
struct Postfix {
  struct Step {
    enum class Kind : std::uint8_t { call, index, field, method };

    Kind kind = Kind::call;
    Name name;  ///< Of a field or a method.
    std::vector<Item> arguments;
    SourceRange range;
  };

  const Expression* target = nullptr;
  std::vector<Step> steps;
};

struct Statement {
  /// A check is a call of `assert` or `print`, which is not the result of a script even if it comes last.
  enum class Kind : std::uint8_t { expression, check, let, def, param, import };

  Kind kind = Kind::expression;
  SourceRange range;
  std::string_view name;  ///< What it binds. For an import, what follows `as`.
  const Expression* value = nullptr;
  const Expression* allowed = nullptr;  ///< What follows a parameter's `in`.
  std::string text;                     ///< A parameter's description, or an import's path.
};

struct Block {
  std::vector<Statement> statements;
};

struct Expression {
  using Form = std::variant<Literal, Name, ListLiteral, RecordLiteral, Comprehension, Conditional, Lambda, Prefix,
                            Chain, Postfix, Block>;

  SourceRange range;
  Form form;
};

/// A parsed file. Expressions do not own each other, so that freeing a deep tree does not recurse.
struct Program {
  Program() = default;
  Program(Program&&) = default;
  Program& operator=(Program&&) = default;

  std::deque<Expression> expressions;
  const Expression* root = nullptr;  ///< A block, for a script.

  const SourceFile& file() const { return *root->range.file; }
  const std::vector<Statement>& statements() const { return std::get<Block>(root->form).statements; }
};

}  // namespace tenon::syntax
