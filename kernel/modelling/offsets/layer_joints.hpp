#pragma once

#include <optional>
#include <vector>

#include "kernel/modelling/offsets/layer.hpp"

namespace tenon::editing {

/// What fills the gap along an edge, if one opens. Nothing if that has no closed form.
std::optional<Csg> joint_along(const Layer& layer, EdgeId edge);

/// What fills the gap at a vertex, if one opens.
Csg joint_at(const Layer& layer, VertexId vertex);

/// The corners of the facets of that round, for a mesh.
std::vector<Point3> round_at(const Layer& layer, VertexId vertex);

}  // namespace tenon::editing
