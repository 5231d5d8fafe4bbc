#pragma once

#include <span>
#include <vector>

#include "kernel/boundary/adjacency/adjacency.hpp"
#include "kernel/modelling/tweaks/tweak.hpp"

// The tweaks that scripts ask for. Each throws a `Misfit` if a face has no such image.

namespace tenon::editing {

/// Each face along its outward normal.
std::vector<FaceChange> offset_faces(const Brep& brep, std::span<const FaceId> faces, double distance);

std::vector<FaceChange> shifted_faces(const Brep& brep, std::span<const FaceId> faces, Vector3 by);

/// Faces that lean inward by some degrees from the z of the `neutral` plane, and stay where they are in that plane.
/// Those that continue them smoothly to the side come along. A face that is not straight in that direction is a
/// `GeometryError`.
std::vector<FaceChange> drafted_faces(const Adjacency& adjacency, std::vector<FaceId> faces, const Transform& neutral,
                                      double degrees);

}  // namespace tenon::editing
