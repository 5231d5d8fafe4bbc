#pragma once

#include <array>
#include <optional>
#include <vector>

#include "kernel/geometry/curves/track.hpp"
#include "kernel/modelling/hulls/wrapping/roll.hpp"

namespace tenon::wrapping {

/// A wall of the hull, or a part of one. Its rulings join the points of two rails that have the same parameter.
struct Developable {
  std::array<Track, 2> rails;  ///< In the order of the rulings' ends. They run the way that the plane rolled.
  Interval range;
  bool is_closed = false;
};

/// A cone or a cylinder over a conic is exact, and any other wall is fitted. Nothing if that fails, or if the wall
/// misses the first or the last ruling.
std::optional<std::vector<Developable>> developables_of(Roll roll, const Bodies& bodies);

}  // namespace tenon::wrapping
