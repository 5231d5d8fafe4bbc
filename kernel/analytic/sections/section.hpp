#pragma once

#include <vector>

#include "kernel/curves/curve.hpp"

namespace tenon::analytic {

/// Where two surfaces meet.
struct Section {
  std::vector<Span> spans;        ///< Smooth and running forward.
  std::vector<Point3> junctions;  ///< Where the surfaces are tangent at a point, so that curves may branch there.
};

/// At least the part within `region`, for two surfaces that are not the same. Lines and conics are found in closed
/// form, and so is contact along a line or a circle: surfaces that overlap by less than `tolerance` just touch.
Section section_of(const Chart& first, const Chart& second, const Box& region, double tolerance);

}  // namespace tenon::analytic
