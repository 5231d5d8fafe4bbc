#pragma once

#include <map>
#include <vector>

#include "io/files/file_error.hpp"
#include "io/mesh/three_mf/model.hpp"

namespace tenon::three_mf {

/// What a slicer's project says about the pieces of an object. To 3MF itself they are all plain meshes.
struct SlicerRoles {
  /// PrusaSlicer and its relatives keep the pieces in one mesh.
  struct Stretch {
    std::uint64_t last = 0;
    Role role = Role::solid;
  };
  std::map<std::uint64_t, Stretch> stretches;  ///< By their first triangles.

  /// Bambu Studio and OrcaSlicer make them components. Several may share a mesh, and differ in their roles.
  std::vector<std::pair<ObjectId, Role>> components;
  std::map<ObjectId, Role> first_with_object;

  std::optional<Role> of_triangle(std::size_t triangle) const;
  std::optional<Role> of_component(std::size_t position, ObjectId object) const;
};

/// By the ids of the objects in the root model.
std::map<ObjectId, SlicerRoles> read_slicer_roles(Package& package, Warnings& warnings);

}  // namespace tenon::three_mf
