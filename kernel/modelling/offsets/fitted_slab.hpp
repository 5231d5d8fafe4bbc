#pragma once

#include <optional>
#include <span>

#include "kernel/modelling/offsets/layer.hpp"

namespace tenon::editing {

/// The slab on a face of any kind, which follows edges of any kind. At the coedges `lips` it runs on through the open
/// face beside them. Nothing if it would fold.
std::optional<Csg> fitted_slab(const Layer& layer, FaceId face, std::span<const CoedgeId> lips);

}  // namespace tenon::editing
