#pragma once

#include <filesystem>

#include "io/files/file_error.hpp"
#include "io/files/shared_library.hpp"

namespace tenon {

/// Looks through the archive for what lib3mf would take without a word: more than the limit when unpacked, coordinates
/// that are no numbers, meshes that stand in for slices, and parts that a slicer does not print. Rejects the file, or
/// warns. `zip` has the functions of libzip.
Warnings inspect_3mf(const std::filesystem::path& path, const SharedLibrary& zip);

}  // namespace tenon
