#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "eval/interpreter/call.hpp"
#include "lang/script/syntax.hpp"

namespace tenon {

/// Whether a function's radii may be given as diameters: `d` for `r`, and `top_d` for `top`.
enum class Diameters : std::uint8_t { unknown, accepted };

/// Puts `arguments` in the order of `parameters`, one for each. Those that were left out, and may be, have no name.
/// Throws a `ScriptError` for one that is unknown, repeated, missing or too many.
void match_arguments(std::string_view function, std::span<const syntax::Parameter> parameters,
                     std::vector<Passed>& arguments, SourceRange range, Diameters diameters);

}  // namespace tenon
