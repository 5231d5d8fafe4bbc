#pragma once

#include "kernel/csg/analytic/faces/grouping.hpp"

namespace tenon::analytic {

/// The vertices of the fans at one place have the very same coordinates.
using Place = std::array<double, 3>;
inline Place place_of(Point3 point) { return {point.x, point.y, point.z}; }

/// Cuts the chosen faces into parts that neither close on themselves nor touch themselves, and appends those.
/// It gives up on a face that has no room for a cut, and stops once there are twice as many faces.
///
/// A face that goes all the way round is cut along the isoline opposite its seam. Where a loop comes back to a vertex
/// around a hole, a scanline through that hole then leaves the two corners in different faces.
void split_faces(CoedgeGraph& graph, std::vector<PendingFace>& faces, std::span<const Index> chosen, double tolerance);

/// Cuts each face that coils round a cylinder or a cone beside a free form, as the crest of a thread does, into one
/// face for each turn. Other programs expect a face to keep within one period of its surface.
void split_coiled_faces(CoedgeGraph& graph, std::vector<PendingFace>& faces, double tolerance);

}  // namespace tenon::analytic
