#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <vector>

#include "eval/interpreter/parameter.hpp"
#include "kernel/support/errors.hpp"

namespace tenon {

struct ScadExport {
  std::string text;
  std::vector<std::string> messages;  ///< What OpenSCAD printed, by the line.
};

bool is_scad_file(const std::filesystem::path& path);

/// Has the openscad program flatten its source. No shell takes part. Throws a `FileError`.
ScadExport export_with_openscad(const std::filesystem::path& path, std::span<const Setting> settings,
                                Cancellation cancellation);

}  // namespace tenon
