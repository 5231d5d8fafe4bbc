#pragma once

#include <string_view>

#include "lang/source.hpp"

namespace tenon {

/// Throws the error for finding `rest`, a view of the file's text up to its end, in place of what was `wanted`.
/// `open_bracket` is the innermost one, if any.
[[noreturn]] void report_unexpected(const SourceFile& file, std::string_view rest, std::string_view wanted,
                                    std::string_view open_bracket);

}  // namespace tenon
