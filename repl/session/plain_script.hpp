#pragma once

#include <filesystem>
#include <string>

#include "repl/session/session.hpp"

namespace tenon {

/// The way to the session's current state as a script that gives the same design when it is saved in `folder`.
/// Settings become defaults, and results that nothing uses are left out.
std::string plain_script(Session& session, const std::filesystem::path& folder);

}  // namespace tenon
