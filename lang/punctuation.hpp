#pragma once

#include <string>

namespace tenon {

/// Undoes what word processors and web pages do to a script: no-break spaces, typographic minus signs and curly quotes
/// become plain ones. What is inside strings and comments stays, and so does each character's line and column.
std::string with_plain_punctuation(std::string text);

}  // namespace tenon
