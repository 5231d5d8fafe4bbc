#pragma once

#include <filesystem>
#include <optional>
#include <span>
#include <string>

#include "repl/command/options.hpp"
#include "repl/design/failure.hpp"

namespace tenon {

/// Does for one design what the options ask: checks it and writes `outputs`. Gives its report if one is to be printed.
/// If that says that the solid is not valid, nothing is written, and the caller must fail once it has shown it.
std::optional<Value> build(const Design& design, std::span<const std::filesystem::path> outputs, Workshop& workshop,
                           const Options& options);

/// A rule for Make, and an empty one for each input, so that Make goes on when an input is no longer there.
void write_dependencies(const std::filesystem::path& path, std::span<const std::filesystem::path> outputs,
                        std::span<const std::filesystem::path> inputs);

/// `tenon part.csg ...`, with or without `--params`. The caller owns the workshop, and need not wait for it to be
/// freed.
ExitStatus run_design(const Options& options, Workshop& workshop, Console& console);

}  // namespace tenon
