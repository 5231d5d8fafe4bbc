#pragma once

#include "kernel/polyhedral/reduction/sheets.hpp"

namespace tenon::polyhedral {

/// Runs from a corner of a face into it, and has other faces passing through along it.
struct CrossingLine {
  Index point = 0;
  Vector3 direction;
  Index sheet = 0, piece = 0;
};

/// Where faces cross along a line, all but one of them have a corner at its end. So this looks only at corners.
std::vector<CrossingLine> crossing_lines(const Sheets& sheets);

}  // namespace tenon::polyhedral
