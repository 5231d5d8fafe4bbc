#pragma once

#include "repl/command/options.hpp"
#include "repl/design/failure.hpp"

namespace tenon {

/// The REPL, on a terminal or on piped input. With piped input, the status tells whether there was an error.
ExitStatus run_session(const Options& options, Console& console);

}  // namespace tenon
