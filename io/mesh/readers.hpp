#pragma once

#include <filesystem>

#include "io/files/lines.hpp"
#include "io/mesh/mesh_file.hpp"

// One function for each format, behind `read_mesh`. Their indices are in range, but their meshes may still be open.

namespace tenon {

ImportedMesh read_stl(const std::filesystem::path& path);
ImportedMesh read_obj(const std::filesystem::path& path);
ImportedMesh read_off(const std::filesystem::path& path);
ImportedMesh read_3mf(const std::filesystem::path& path);

/// Of the numbers that `lines` has read. Even long ones were mostly single precision before they were printed.
inline double resolution_of(const Lines& lines) {
  return lines.most_digits() > 7 ? resolutions::single_precision : resolutions::six_digits;
}

}  // namespace tenon
