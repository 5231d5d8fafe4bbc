#pragma once

#include <filesystem>
#include <functional>
#include <span>
#include <string>
#include <string_view>

#include "eval/interpreter/builtin.hpp"
#include "lang/diagnostic.hpp"

namespace tenon {

/// A script that comes with the program.
struct LibraryFile {
  std::string_view name;  ///< As it is imported: "std/gears".
  std::string_view text;
};

/// All that a script can reach outside itself.
struct Host {
  std::span<const BuiltinGroup> builtins;
  std::span<const LibraryFile> library;
  std::function<std::string(const std::filesystem::path&)> read_text;  ///< Throws a `std::runtime_error`.
  std::function<void(const Diagnostic&)> warn;
  std::function<void(std::string_view line)> print;
};

}  // namespace tenon
