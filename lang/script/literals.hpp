#pragma once

#include <string>
#include <string_view>

#include "lang/source.hpp"

namespace tenon {

// These take text that the grammar has accepted, and throw a `ScriptError` for what it does not check.

/// A number and its unit, in millimetres or degrees.
double read_quantity(SourceRange literal);

/// What stands between the quotes, with its escapes undone.
std::string read_string(SourceRange literal);

/// The literal for `text`.
std::string string_literal(std::string_view text);

}  // namespace tenon
