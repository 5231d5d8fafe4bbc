#pragma once

#include <optional>
#include <span>

#include "kernel/modelling/blends/trimming/network.hpp"

namespace tenon::blending {

/// Checks the finished surfaces against what defines a blend, and gives a place where they depart from it. Each fillet
/// must be tangent to its supports along its springs, and have its radius across them. Each chamfer must meet its
/// supports at its distances. Each chosen edge must have a new face near it, and no new edge may lie further away than
/// the blends reach. `sheets` are those of the faces.
std::optional<Point3> find_departure(const Draft& draft, std::span<const Piece> edges,
                                     std::span<const SurfaceSide> sheets);

}  // namespace tenon::blending
