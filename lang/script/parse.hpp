#pragma once

#include <span>
#include <string_view>

#include "lang/diagnostic.hpp"
#include "lang/script/syntax.hpp"

namespace tenon {

/// The text ends where more was needed, so another line could put it right.
struct UnfinishedInput : ScriptError {
  using ScriptError::ScriptError;
};

/// Takes linear time. Throws a `ScriptError` at the first mistake.
syntax::Program parse_script(const SourceFile& file);

/// For a file that is one expression, in which `locals` have the first slots.
syntax::Program parse_expression(const SourceFile& file, std::span<const std::string_view> locals = {});

/// Whether `line` carries on the statement before it: it starts with a binary operator, a dot or `else`.
bool continues_statement(std::string_view line);

}  // namespace tenon
