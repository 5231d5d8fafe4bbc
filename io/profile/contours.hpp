#pragma once

#include <span>

#include "io/files/file_error.hpp"
#include "io/profile/pen.hpp"

namespace tenon {

/// Each stroke as a contour, closed by a line if it is open. Those that enclose nothing are left out.
std::vector<Contour> closed_contours(std::span<const Stroke> strokes);

/// The contours that strokes form end to end, in any order and direction. A stroke that is drawn twice counts once,
/// and loose ends are left out with a warning. Rejects the file if strokes fork, since the inside is then not known.
std::vector<Contour> joined_contours(const std::filesystem::path& path, std::span<const Stroke> strokes,
                                     Warnings& warnings);

}  // namespace tenon
