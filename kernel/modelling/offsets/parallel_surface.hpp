#pragma once

#include <optional>

#include "kernel/geometry/surfaces/surface.hpp"

namespace tenon::editing {

/// A part of a surface, and the same moved along its normals.
struct ParallelSurfaces {
  Surface base, moved;
};

/// The window of a free form may reach past its end, where its tracks go on. What is fitted is within `accuracy`.
/// Nothing if the moved surface would fold or run into itself, or if no fit is found.
std::optional<ParallelSurfaces> parallel_surfaces(const Surface& surface, Window window, double shift, double accuracy);

}  // namespace tenon::editing
