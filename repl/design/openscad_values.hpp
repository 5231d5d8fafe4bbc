#pragma once

#include <string>
#include <string_view>

#include "eval/interpreter/parameter.hpp"

namespace tenon {

/// What a variable holds in a `.scad` design that nothing overrides.
enum class ScadKind : std::uint8_t { unknown, text, other };

bool is_scad_name(std::string_view name);

/// The assignment for OpenSCAD's `-D`, which runs it as code. So data is written as a literal: a string for a variable
/// that holds text, and for any other too unless it is a number, a boolean or a list. Throws a `FileError`.
std::string scad_assignment(const Setting& setting, ScadKind kind);

}  // namespace tenon
