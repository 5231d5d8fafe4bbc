#pragma once

#include <filesystem>
#include <memory>
#include <vector>

#include "io/assembly.hpp"
#include "io/files/file_error.hpp"
#include "kernel/base/support/errors.hpp"
#include "kernel/boundary/rays/indexed_brep.hpp"

namespace tenon {

struct ImportedStep {
  struct Solid {
    std::shared_ptr<const IndexedBrep> boundary;  ///< In millimetres. Null for one that no product has.
    double resolution = 0;
  };

  Assembly assembly;  ///< It places at least one solid.
  std::vector<Solid> solids;
  Warnings warnings;  ///< What was left out or guessed.
};

/// By the extension.
bool is_step_file(const std::filesystem::path& path);

/// Reads the solids of AP203, AP214 or AP242. Throws a `FileError`, also for a file without any that can be used.
ImportedStep read_step(const std::filesystem::path& path, Cancellation cancellation = {});

}  // namespace tenon
