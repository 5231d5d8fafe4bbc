#pragma once

#include <optional>
#include <variant>

#include "kernel/analytic/model/region.hpp"
#include "kernel/support/ray.hpp"
#include "kernel/surfaces/chart.hpp"

namespace tenon::analytic {

/// The part of a curved chart from u = 0 to `turn`, within a range of v.
struct Window {
  double turn = full_turn;
  Interval v;
};

/// All of a plane.
struct Unbounded {};

/// A face of a primitive.
struct Patch {
  Chart chart;  ///< As the primitive gave it, which is within the resolution of its surface in the table.
  std::variant<Unbounded, Region, Window> trim;
  bool inward = false;  ///< The normal of its surface in the table points into the primitive.
  bool approximate = false;
  Box box;
  Index primitive = 0, surface = 0;
};

/// The unit direction into a patch from each part of its border that is within `tolerance` of a point of its surface.
/// Nothing if the point is further outside than that.
std::optional<std::vector<Vector3>> borders_at(const Patch& patch, Point3 point, double tolerance);

/// For a line in the plane of a flat patch, a range of t outside which it is further than `reach` from the patch.
Interval range_on(const Patch& patch, Point3 origin, Vector3 direction, double reach);

/// False only if the patch is clear of the box.
bool may_meet(const Patch& patch, const Box& box);

}  // namespace tenon::analytic
