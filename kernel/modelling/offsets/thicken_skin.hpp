#pragma once

#include <optional>

#include "kernel/csg/shapes/skin.hpp"
#include "kernel/modelling/offsets/thicken.hpp"
#include "kernel/modelling/skins/tiled_fit.hpp"

namespace tenon::editing {

/// What `sheet_skin` needs of a surface. Nothing if that is not smooth.
std::optional<TiledSamples> smooth_samples(const Patch& patch);

/// The true faces of the sheet that `thickened` has made of a grid on the same surface. Opposite sides may join
/// smoothly, or be single points. Nothing if sides meet in any other way, or if the grid is already the truth.
std::optional<Skin> sheet_skin(const TiledSamples& samples, const PointGrid& grid, double from, double to);

}  // namespace tenon::editing
