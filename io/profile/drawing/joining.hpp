#pragma once

#include <cstdint>
#include <vector>

#include "io/files/file_error.hpp"
#include "io/profile/drawing/stretch.hpp"

namespace tenon {

/// OpenSCAD closes an open path of a DXF with a line, and its designs rely on that.
enum class LooseEnds : std::uint8_t { drop, close };

/// The contours that lines form end to end, in any order and direction, for the even-odd rule. What is drawn twice, in
/// whatever way, counts once. Dropped ends get a warning, and so do forks, where all that is enclosed counts.
std::vector<Contour> joined_contours(std::vector<Subpath> lines, LooseEnds loose_ends, Warnings& warnings);

}  // namespace tenon
