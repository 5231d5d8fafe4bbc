#pragma once

#include "kernel/modelling/blends/rolling/strip.hpp"

namespace tenon::blending {

/// The strip in closed form, if the station keeps to its supports as it slides along a line or turns about an axis
/// (Rossignac and Requicha, Constant-Radius Blending in Solid Modelling, 1984). That is tried out, so the supports may
/// be of any kind. The side that its surface faces is left open.
std::optional<Strip> swept_strip(const Rolling& rolling, const Station& station, const Reach& reach);

}  // namespace tenon::blending
