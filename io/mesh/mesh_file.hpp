#pragma once

#include <filesystem>
#include <optional>
#include <span>

#include "io/files/output.hpp"
#include "io/part.hpp"
#include "kernel/csg/csg.hpp"

namespace tenon {

enum class MeshFormat : std::uint8_t { stl, ascii_stl, obj, off, three_mf };

/// By the extension. An `.stl` is binary.
std::optional<MeshFormat> mesh_format_of(const std::filesystem::path& path);

/// No part may be empty. 3MF keeps the parts' names and colours, and OBJ and ASCII STL their names.
Warnings write_mesh(MeshFormat format, std::span<const Part> parts, const Sink& sink);

struct ImportedMesh {
  PolygonMesh boundary;                               ///< Closed and facing outward, in millimetres.
  double resolution = resolutions::single_precision;  ///< How finely the file gives its coordinates.
  Warnings warnings;                                  ///< The repairs that were made.
};

/// Reads STL, OBJ, OFF or 3MF. Throws a `FileError` for a mesh that cannot be closed without guessing.
ImportedMesh read_mesh(const std::filesystem::path& path);

}  // namespace tenon
