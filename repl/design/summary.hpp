#pragma once

#include <string>

#include "eval/interpreter/value.hpp"

namespace tenon {

// For a person, from what `report_on` gives. Each ends with a line break.

/// The kind, size, volume and number of faces, on one line.
std::string brief_summary(const Value& report);

std::string full_summary(const Value& report);

/// A result that is not geometry, as a script would write it. A string of several lines is left as it is.
std::string shown(const Value& result);

}  // namespace tenon
