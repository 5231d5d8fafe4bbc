#pragma once

#include <functional>
#include <span>
#include <vector>

#include "kernel/base/numbers/transform.hpp"

// A curved tube is meshed, and searched for places where it meets itself, at a row of flat sections.

namespace tenon {

/// The corners of the section at a parameter, in order round it.
using RingAt = std::function<std::vector<Point3>(double)>;

/// The rising `stops`, and more between them until facets from ring to ring are within `tolerance` of the tube.
/// A facet that is warped by more than that needs a corner in its middle.
std::vector<double> ring_parameters(const RingAt& ring_at, const std::vector<double>& stops, double tolerance);

/// A flat section of a tube.
struct Station {
  std::vector<Point3> corners;
  Vector3 onward;  ///< Its unit normal.
};

/// Whether the tube through them, grown by `margin`, may meet itself. It does not if each section lies ahead of all
/// the earlier ones that are near it. The last station of a `closed` tube is its first again.
bool may_meet_itself(std::span<const Station> stations, double margin, bool closed = false);

}  // namespace tenon
