#pragma once

#include <array>
#include <optional>

#include "kernel/geometry/curves/curve.hpp"

namespace tenon {

/// The parameters at which two curves in the plane z = 0 meet within `tolerance`, by Newton's method from a guess.
std::optional<std::array<double, 2>> plane_crossing(const Curve& first, const Curve& second,
                                                    std::array<double, 2> guess, double tolerance);

}  // namespace tenon
