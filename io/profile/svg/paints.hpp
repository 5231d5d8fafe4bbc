#pragma once

#include "io/profile/drawing/stroke.hpp"
#include "io/profile/svg/element.hpp"

namespace tenon::svg {

bool is_zero_opacity(std::string_view text);

/// Whether anything of it can be seen, in whatever colour.
bool has_fill(const Element& shape);
bool has_stroke(const Element& shape);

bool has_markers(const Element& shape);

double stroke_width(const Element& shape);
StrokeStyle stroke_style(const Element& shape);

/// As OpenSCAD 2021.01 reads it: only from the shape itself, without units, and with other defaults.
StrokeStyle openscad_stroke_style(const Element& shape);

}  // namespace tenon::svg
