#pragma once

#include <filesystem>

#include "repl/history/history.hpp"

namespace tenon {

// The whole tree as versioned JSON. Both throw a `FileError`.

void write_history(const std::filesystem::path& path, const History& history);
History read_history(const std::filesystem::path& path);

}  // namespace tenon
