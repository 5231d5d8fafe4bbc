#pragma once

#include <span>
#include <vector>

#include "kernel/csg/expression/csg.hpp"
#include "kernel/modelling/context.hpp"
#include "kernel/modelling/lofts/section_weights.hpp"

// The sections are blended where they stand in space, so a loft that is not smooth has straight rulings. They are
// matched in frames that turn as little as they can from one to the next, whatever the axes of their own planes.

namespace tenon {

/// Frames in the same planes whose z points along the loft, and whose x does not spin. `middles` are points of the
/// sections.
std::vector<Transform> untwisted_frames(std::span<const Transform> planes, std::span<const Point3> middles);

/// Through counter-clockwise contours in such frames. It is a `GeometryError` if its sides would pass through each
/// other or through a section.
Csg loft_through_frames(std::span<const Contour> contours, std::span<const Transform> frames,
                        const SectionWeights& weights, const ConstructionContext& context);

}  // namespace tenon
