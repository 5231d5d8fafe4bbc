#pragma once

#include <vector>

#include "kernel/modelling/drawings/view_lines.hpp"

namespace tenon::drawings {

/// With one line for those of a kind that continue each other on a straight line or a circle, so that a circle is whole
/// and dashes are even. Arcs then run counter-clockwise.
std::vector<ViewLine> joined_lines(std::vector<ViewLine> lines, double tolerance);

}  // namespace tenon::drawings
