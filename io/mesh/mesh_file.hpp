#pragma once

#include <filesystem>
#include <optional>
#include <span>

#include "io/assembly.hpp"
#include "io/files/output.hpp"
#include "kernel/csg/expression/csg.hpp"

namespace tenon {

enum class MeshFormat : std::uint8_t { stl, ascii_stl, obj, off, three_mf };

/// By the extension. An `.stl` is binary.
std::optional<MeshFormat> mesh_format_of(const std::filesystem::path& path);

/// No part may be empty. 3MF keeps the parts' names and colours, and OBJ and ASCII STL their names.
Warnings write_mesh(MeshFormat format, std::span<const Part> parts, const Sink& sink);

/// An item of a slicer's project, with the parts that the slicer subtracts from it.
struct CutMesh {
  PolygonMesh boundary, negative;
};

/// The solid is the union of `boundary` and the cut meshes. All are closed and face outward, in millimetres.
struct ImportedMesh {
  PolygonMesh boundary;                               ///< Empty only if there are cut meshes.
  double resolution = resolutions::single_precision;  ///< How finely the file gives its coordinates.
  Warnings warnings;                                  ///< What was repaired or left out.
  std::vector<CutMesh> cut_meshes;
};

/// Reads STL, OBJ, OFF or 3MF. Throws a `FileError`, also for a mesh that encloses no volume.
ImportedMesh read_mesh(const std::filesystem::path& path);

struct ImportedMeshParts {
  Assembly assembly;
  std::vector<CutMesh> solids;
  Warnings warnings;
};

/// Reads 3MF, with a part for each mesh that it places. Throws a `FileError`.
ImportedMeshParts read_mesh_parts(const std::filesystem::path& path);

}  // namespace tenon
