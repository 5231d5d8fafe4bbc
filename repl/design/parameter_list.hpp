#pragma once

#include <span>
#include <string>

#include "eval/interpreter/parameter.hpp"

namespace tenon {

/// A line for each parameter, in columns: name, value, what is allowed, description.
std::string parameter_lines(std::span<const Parameter> parameters);

/// The same for `--params --json`.
Value parameter_records(std::span<const Parameter> parameters);

}  // namespace tenon
