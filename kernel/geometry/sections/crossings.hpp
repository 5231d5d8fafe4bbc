#pragma once

#include <vector>

#include <functional>
#include "kernel/geometry/curves/curve.hpp"
#include "kernel/geometry/curves/roots.hpp"
#include "kernel/geometry/surfaces/surface.hpp"

namespace tenon {

// A curve against a surface. The height of the one over the other is a function of one parameter. Its extremes are
// found first, in closed form or by halving, and between two of them it has one zero at most. A tangent contact is
// then an extreme near zero, which is well conditioned, and not a double root, which is not.

/// The heights of a span over a surface, by rising parameter: at its ends and at every place where it may touch.
/// Between two of them it crosses the surface once or not at all. The surface must be no free form.
std::vector<Sample> height_samples(const Span& span, const Surface& surface);

/// Where a curve crosses a surface between two neighbouring samples of its height profile, which differ in sign.
double crossing_between(const Curve& curve, const Surface& surface, Sample before, Sample after);

/// The parts of a forward span that lie within a box.
std::vector<Span> parts_within(const Span& span, const Box& box);

/// A place where a curve meets a surface.
struct Crossing {
  double t = 0;
  int rise = 0;  ///< 1 if the height rises through zero with t, -1 if it falls, and 0 for a touch or at an end.
};

struct Crossings {
  std::vector<Crossing> places;  ///< By rising parameter.
  bool contained = false;        ///< The whole span lies on the surface, so there are no places.
};

/// A span that comes within `tolerance` of the surface and turns back touches it once, whether or not it got through.
Crossings crossings(const Span& span, const Surface& surface, double tolerance);

/// The same from such samples of any height. `zero` finds the crossing between two that differ in sign.
Crossings crossings_among(const std::vector<Sample>& samples, double tolerance,
                          const std::function<double(Sample, Sample)>& zero);

}  // namespace tenon
