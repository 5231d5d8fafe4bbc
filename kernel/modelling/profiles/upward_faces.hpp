#pragma once

#include <optional>
#include <vector>

#include "kernel/boundary/brep/brep.hpp"
#include "kernel/csg/expression/csg.hpp"
#include "kernel/geometry/curves/path.hpp"
#include "kernel/modelling/context.hpp"

namespace tenon {

/// The span of a coedge, between its vertices.
Leg leg_of(const Brep& brep, CoedgeId coedge);

/// A face as it is seen from above after a rigid motion. A seam is left out, so that the stretch of a loop between its
/// two uses is a contour of its own.
Outline outline_of_face(const Brep& brep, FaceId face, const Transform& motion, const Faceting& faceting);

/// The faces of a solid that look up, seen from above: those that lie level at `height`, or else enough to
/// make its shadow. Curves stay true if the purpose keeps them, unless the shadow needs a face with a silhouette.
std::vector<Outline> upward_faces(const Csg& solid, const ConstructionContext& context,
                                  std::optional<double> height = std::nullopt);

}  // namespace tenon
