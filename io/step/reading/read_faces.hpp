#pragma once

#include <span>
#include <vector>

#include "io/step/reading/units.hpp"
#include "kernel/csg/sewing/face_set.hpp"

namespace tenon::step {

/// Whether an item of a representation is a solid that is given by its boundary, or else a set of faces.
bool is_solid_brep(const Entity& item);
bool is_surface_model(const Entity& item);

/// The shells of either.
std::vector<Entity> shells_of(const Entity& item);

struct FileFaces {
  FaceSet set;
  std::vector<Entity> entities;  ///< For each face.
};

/// The faces of some shells. Throws a `FileError` if they are damaged, and an `Unreadable` for what is not read.
FileFaces faces_of(std::span<const Entity> shells, const Units& units, Cancellation cancellation);

}  // namespace tenon::step
