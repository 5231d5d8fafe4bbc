#pragma once

#include <span>

#include "kernel/modelling/offsets/layer.hpp"

namespace tenon::editing {

/// Whether some points on each edge and face of what is left beside a layer lie at its depth, by their distance from
/// the faces that are not open. This asks nothing of the tools, so it finds a crack between two of them, or a membrane.
bool keeps_depth(const Layer& layer, const Brep& result);

/// True only if some point of a solid is further than `thickness` from all its faces that are not open. A few points
/// are tried, which is far quicker than finding the cavity.
bool has_evident_room(const Brep& brep, std::span<const FaceId> open, double thickness);

}  // namespace tenon::editing
