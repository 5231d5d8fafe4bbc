#pragma once

#include <optional>

#include "kernel/modelling/offsets/layer.hpp"

namespace tenon::editing {

/// The sector of a pipe about an edge of any kind that fills the gap beside the slab on a coedge's face.
/// Nothing if it would fold.
std::optional<Csg> pipe_beside(const Layer& layer, CoedgeId coedge);

}  // namespace tenon::editing
