#pragma once

#include <filesystem>
#include <optional>
#include <span>
#include <string_view>

#include "io/picture/picture.hpp"
#include "io/sheet/request.hpp"
#include "repl/design/workshop.hpp"

namespace tenon {

struct OutputOptions {
  bool ascii_stl = false;
  PictureOptions picture;
  std::optional<drawings::ProjectionAngle> projection;  ///< In place of a drawing's own.
  int depth = 6;                                        ///< Of an octree.
  bool voxels = false;                                  ///< Whether all its cubes are written at the smallest size.
};

std::vector<std::string_view> output_extensions();

/// Throws a `UsageError` unless the extension is that of a format that can be written.
void check_output_format(const std::filesystem::path& path);

/// Whether the format is made from true surfaces, and not from facets.
bool needs_exact_boundary(const std::filesystem::path& path);

/// Throws a `FileError` if `path` is one of `inputs`, under whatever name.
void refuse_to_overwrite(const std::filesystem::path& path, std::span<const std::filesystem::path> inputs);

/// Evaluates only what the format needs, and writes the file whole or not at all.
void write_output(const std::filesystem::path& path, const Model& model, Workshop& workshop,
                  const OutputOptions& options);

/// The bytes of that file, for a caller that sends them elsewhere. Only the extension of `path` counts.
void produce_output(const std::filesystem::path& path, const Model& model, Workshop& workshop,
                    const OutputOptions& options, const Sink& sink);

}  // namespace tenon
