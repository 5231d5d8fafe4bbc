#pragma once

#include <string_view>

#include "repl/session/session.hpp"
#include "repl/terminal/line_editor.hpp"

namespace tenon {

/// What could stand at the end of `text`: commands, names, methods, fields, named arguments, parameters or paths.
Completions complete(std::string_view text, Session& session);

}  // namespace tenon
