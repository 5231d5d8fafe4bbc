#pragma once

#include <filesystem>

#include "eval/dag/dag.hpp"
#include "io/profile/profile_file.hpp"

namespace tenon {

struct Imported {
  Geometry geometry;
  Warnings warnings;
};

/// The solid of an STL, OBJ, OFF or 3MF file. Throws a `FileError`.
Imported imported_solid(const std::filesystem::path& path, Dag& dag, SourceRange range);

/// The profile of an SVG or DXF file. Throws a `FileError`.
Imported imported_profile(const std::filesystem::path& path, const DrawingOptions& options, Dag& dag,
                          SourceRange range);

}  // namespace tenon
