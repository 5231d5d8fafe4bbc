#pragma once

#include <string_view>

namespace tenon {

/// Whether `text` is in OpenSCAD's language and not in Tenon's, judged by how it begins.
bool is_openscad(std::string_view text);

/// Goes with an error that a source file in place of an export would cause.
constexpr std::string_view openscad_source_hint =
    "this was read as OpenSCAD's flat export; if it is OpenSCAD source, give it the extension .scad, or export it with "
    "`openscad -o flat.csg design.scad`";

}  // namespace tenon
