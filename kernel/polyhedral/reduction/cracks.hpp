#pragma once

#include <vector>

#include "kernel/polyhedral/reduction/sheets.hpp"

namespace tenon::polyhedral {

/// The last resort that keeps the boundary closed: fills the loops of unmatched edges with thin triangles, each a sheet
/// of its own. A gap wider than a few tolerances would be a fault of the exact stage, and is a `std::logic_error`.
void fill_cracks(std::vector<HalfEdge> open, Sheets& sheets);

}  // namespace tenon::polyhedral
