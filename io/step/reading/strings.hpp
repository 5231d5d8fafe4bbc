#pragma once

#include <string>
#include <string_view>

namespace tenon::step {

/// What stands between the quotes of a string, as printable UTF-8. Its escapes are undone, and bytes that should have
/// been escaped are taken as UTF-8 or else as Windows-1252.
std::string unquoted(std::string_view letters);

}  // namespace tenon::step
