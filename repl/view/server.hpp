#pragma once

#include "repl/command/options.hpp"
#include "repl/design/failure.hpp"

namespace tenon {

/// `tenon view`: serves the design's page on loopback until Ctrl-C.
ExitStatus run_view(const Options& options, Console& console);

}  // namespace tenon
