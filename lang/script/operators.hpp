#pragma once

#include <string_view>

#include "lang/script/syntax.hpp"

namespace tenon::syntax {

/// For a symbol that the grammar accepts between two operands.
Operator binary_operator(std::string_view symbol);

/// An operator with a higher number binds more tightly.
int precedence(Operator operation);

}  // namespace tenon::syntax
