#pragma once

#include "repl/command/options.hpp"
#include "repl/design/failure.hpp"

namespace tenon {

/// `--table`: builds each row on whichever core is free. A bad row is reported by its number, and the rest are
/// finished.
ExitStatus run_family(const Options& options, Console& console);

}  // namespace tenon
