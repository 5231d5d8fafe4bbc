#pragma once

#include <string>

#include "repl/session/session.hpp"

namespace tenon {

/// On a command, a name in the session, a built-in or a function of the library; without a topic, on the REPL itself.
/// Throws a `UsageError` for an unknown topic.
std::string help_on(std::string_view topic, Session& session);

}  // namespace tenon
