#pragma once

#include <span>

#include "io/files/file_error.hpp"
#include "io/profile/pen.hpp"

namespace tenon {

/// Each stroke as a contour, closed by a line if it is open. Those that enclose nothing are left out.
std::vector<Contour> closed_contours(std::span<const Stroke> strokes);

/// OpenSCAD closes an open path of a DXF with a line, and its designs rely on that.
enum class LooseEnds : std::uint8_t { drop, close };

/// The contours that strokes form end to end, in any order and direction. A stroke that is drawn twice counts once,
/// and dropped ends get a warning. Rejects the file if the rest fork, since the inside is then not known.
std::vector<Contour> joined_contours(const std::filesystem::path& path, std::span<const Stroke> strokes,
                                     LooseEnds loose_ends, Warnings& warnings);

}  // namespace tenon
