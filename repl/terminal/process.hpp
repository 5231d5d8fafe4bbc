#pragma once

#include <cstddef>
#include <optional>

// What the program asks of the system before it starts work.

namespace tenon {

/// If a standard stream was closed, the next file to be opened would get its number, and messages would land in it.
void reserve_standard_streams();

/// Makes an allocation fail past this many MiB, where Linux would grant it and then kill the process without a word.
/// Zero stands for most of what the machine or the container has. A lower hard limit holds.
void limit_memory(std::size_t mebibytes);

/// The limit that is in force, in MiB.
std::optional<std::size_t> memory_limit();

}  // namespace tenon
