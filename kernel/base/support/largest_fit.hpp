#pragma once

#include <functional>
#include <optional>

#include "kernel/base/numbers/box.hpp"

namespace tenon {

/// The least size to advise in place of `size`, on a shape in this box. Anything fits that is small enough to slip
/// under the tolerances.
double least_advice(double size, const Box& box);

/// The largest number under `size` that `fits`, for the advice in an error. It has few `digits`, so that it can be
/// typed as it stands. None if it would be under `least`.
std::optional<double> largest_fit(double size, double least, const std::function<bool(double)>& fits, int digits = 5);

}  // namespace tenon
