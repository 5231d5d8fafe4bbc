#pragma once

#include "eval/interpreter/value.hpp"
#include "lang/script/syntax.hpp"

// What operators do to values other than solids and profiles. Each throws a `ScriptError` at `place`.

namespace tenon {

/// For every binary operator but `and` and `or`.
Value calculate(syntax::Operator operation, const Value& left, const Value& right, SourceRange place);

Value negated(const Value& value, SourceRange place);

/// `what` names the value's role, as in "the condition of 'if'".
bool truth_of(const Value& value, std::string_view what, SourceRange place);

/// `target[index]`
Value item_of(const Value& target, const Value& index, SourceRange place);

/// `target.name`, if it has such a field.
std::optional<Value> field_of(const Value& target, std::string_view name);

}  // namespace tenon
