#pragma once

#include "io/profile/drawing/pen.hpp"
#include "io/profile/dxf/parse.hpp"

namespace tenon::dxf {

/// By its control points, or through its fit points if it has none.
void draw_spline(const std::filesystem::path& path, const Entity& entity, Pen& pen);

}  // namespace tenon::dxf
