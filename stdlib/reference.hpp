#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "eval/interpreter/host.hpp"

namespace tenon {

/// What `:help` and the reference say of a function.
struct Description {
  std::string signature;
  std::string summary;
  std::string example;  ///< May be empty.
  std::string library;  ///< What to import, if anything.
};

/// Of a built-in, or else of a function in the library.
std::optional<Description> description_of(std::string_view name);

/// From the `def` that starts at `offset` and the comment above it, in which a line "Example: ..." is the example.
Description describe_definition(std::string_view script, std::size_t offset);

/// Of each function that the file exports.
std::vector<Description> descriptions_in(const LibraryFile& file);

/// Pages of Markdown.
std::string builtin_reference();
std::string library_reference();

}  // namespace tenon
