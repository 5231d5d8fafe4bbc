#pragma once

#include "kernel/modelling/blends/rolling/strip.hpp"

namespace tenon::blending {

/// The strip on any supports: a pipe about the lead for a fillet, and a ruled surface for a chamfer. The side that its
/// surface faces is left open.
std::optional<Strip> marched_strip(const Rolling& rolling, const Station& station, const Reach& reach);

}  // namespace tenon::blending
