#pragma once

#include <optional>

#include "eval/interpreter/call.hpp"
#include "io/sheet/request.hpp"

namespace tenon {

/// What the value of a `drawing(...)` asks for, in another angle if one is given. Throws a `ScriptError`.
drawings::Request request_of(const Value& drawing, std::optional<drawings::ProjectionAngle> angle,
                             Interpreter& interpreter, SourceRange range);

}  // namespace tenon
