#pragma once

#include <filesystem>

#include "io/mesh/mesh_file.hpp"

// One function for each format, behind `read_mesh`. Their indices are in range, but their meshes may still be open.

namespace tenon {

ImportedMesh read_stl(const std::filesystem::path& path);
ImportedMesh read_ascii_stl(const std::filesystem::path& path);
ImportedMesh read_obj(const std::filesystem::path& path);
ImportedMesh read_off(const std::filesystem::path& path);
ImportedMesh read_3mf(const std::filesystem::path& path);
ImportedMeshParts read_3mf_parts(const std::filesystem::path& path);

/// The cause of an error.
std::string missing_vertex(std::int64_t number, std::size_t count);

}  // namespace tenon
