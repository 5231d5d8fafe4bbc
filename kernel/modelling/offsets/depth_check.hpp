#pragma once

#include "kernel/modelling/offsets/layer.hpp"

namespace tenon::editing {

/// Whether the edges of what is left beside a layer lie at its depth, by their distance from the faces that are not
/// open. This asks nothing of the tools, so it finds a crack between two of them, and one that has taken too much.
bool keeps_depth(const Layer& layer, const Brep& result);

}  // namespace tenon::editing
