#pragma once

#include <span>
#include <vector>

#include "io/profile/drawing/stretch.hpp"

namespace tenon {

/// The parts of a subpath that a pattern of dashes and gaps draws, beginning `offset` into it. The pattern has an even
/// number of lengths, not all zero. A dash without length is one stretch without length.
std::vector<Subpath> dashed(const Subpath& subpath, std::span<const double> pattern, double offset);

}  // namespace tenon
