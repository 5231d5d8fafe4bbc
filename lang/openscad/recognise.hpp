#pragma once

#include <string_view>

namespace tenon {

/// Whether `text` is in OpenSCAD's language and not in Tenon's, judged by how it begins.
bool is_openscad(std::string_view text);

}  // namespace tenon
