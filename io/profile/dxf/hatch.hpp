#pragma once

#include "io/profile/drawing/canvas.hpp"
#include "io/profile/dxf/parse.hpp"

namespace tenon::dxf {

/// The borders of the area that a hatch covers, whatever its pattern, for the even-odd rule.
std::vector<Contour> hatch_borders(const std::filesystem::path& path, const Entity& hatch, const Transform& placement,
                                   double tolerance, Canvas& canvas);

/// A hatch with a border that is also drawn in lines is those lines once more, so that other loops in it are still
/// holes. Any other hatch is a filled shape. The lines must be on the canvas already.
void add_hatches(std::vector<std::vector<Contour>> hatches, Canvas& canvas);

}  // namespace tenon::dxf
