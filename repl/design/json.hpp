#pragma once

#include <filesystem>
#include <string>

#include "eval/interpreter/value.hpp"

namespace tenon {

/// One line. Numbers keep all their digits; a range, a function or a shape becomes its text.
std::string to_json(const Value& value);

/// Objects become records, and a null is left out. Throws a `FileError` that gives the place of a mistake.
Value read_json(const std::filesystem::path& path);

}  // namespace tenon
