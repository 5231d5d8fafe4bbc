#pragma once

#include <string_view>
#include <utility>

#include "io/files/file_error.hpp"
#include "kernel/geometry/outlines/outline.hpp"
#include "kernel/modelling/profiles/lettering.hpp"

namespace tenon {

/// The outline of a text, set from left to right with its font's kerning. A line break starts a new line below.
/// A letter that the font lacks is left out, with a warning. Throws a `FileError` if there is no such font.
Outline lettered(const Lettering& lettering, Warnings& warnings);

/// Takes the first character off a text in UTF-8, and gives its code and its bytes.
std::pair<char32_t, std::string_view> take_character(std::string_view& text);

/// Whether a font's name is that of a file, and not of an installed font.
bool is_font_file(const std::string& name);

}  // namespace tenon
