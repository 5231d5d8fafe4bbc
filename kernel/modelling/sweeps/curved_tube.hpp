#pragma once

#include <optional>
#include <vector>

#include "kernel/csg/expression/csg.hpp"
#include "kernel/modelling/context.hpp"
#include "kernel/modelling/sweeps/frames.hpp"

namespace tenon {

/// How a profile turns about its path, in degrees, beside being carried along it.
struct Spin {
  double at_start = 0, per_length = 0;
};

/// A profile carried along one leg. The mitre at a corner may cut only the part at that end, which is empty where the
/// path goes on smoothly.
struct CurvedTube {
  Csg head, middle, tail;
  std::vector<Point3> spine;  ///< The points of the leg at which its facets have a ring.
};

/// Along a leg of any kind that keeps moving. Where the tube may meet itself, it is a union of pieces that do not.
/// Nothing if the profile would fold over, or never get clear of a mitre.
std::optional<CurvedTube> curved_tube(const Outline& section, const FramedLeg& framed, Spin spin,
                                      const ConstructionContext& context);

}  // namespace tenon
