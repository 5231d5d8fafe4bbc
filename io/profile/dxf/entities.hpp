#pragma once

#include <optional>

#include "io/profile/drawing/pen.hpp"
#include "io/profile/dxf/parse.hpp"

namespace tenon::dxf {

/// Whether the entity's own plane is not parallel to that of the drawing.
bool is_tilted(const Entity& entity);

/// From the entity's own coordinates to those of its drawing or block. It is a mirror for one seen from behind.
Transform own_frame(const Entity& entity);

/// Whether it is a line, arc, circle, ellipse, polyline or spline.
bool is_curve(const Entity& entity);

/// From the coordinates that `draw_curve` uses to those of the drawing or block.
Transform curve_frame(const Entity& curve);

void draw_curve(const std::filesystem::path& path, const Entity& curve, Pen& pen);

/// Zero for all but a wide polyline, and nothing if its width varies.
std::optional<double> width_of(const Entity& curve);

}  // namespace tenon::dxf
