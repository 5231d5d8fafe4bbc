#pragma once

#include <string_view>

namespace tenon {

/// Whether `text` is in OpenSCAD's language and not in Tenon's, judged by how it begins.
bool is_openscad(std::string_view text);

/// Whether a text that failed as Tenon's script is likely to be OpenSCAD source, however it begins.
bool resembles_openscad_source(std::string_view text);

constexpr std::string_view openscad_resemblance_hint =
    "this looks like OpenSCAD source; if it is, give it the extension .scad";

/// Goes with an error that a source file in place of an export would cause.
constexpr std::string_view openscad_source_hint =
    "this was read as OpenSCAD's flat export; if it is OpenSCAD source, give it the extension .scad, or export it with "
    "`openscad -o flat.csg design.scad`";

}  // namespace tenon
