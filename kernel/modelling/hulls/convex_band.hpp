#pragma once

#include <optional>

#include "kernel/csg/expression/csg.hpp"
#include "kernel/modelling/context.hpp"

// The hull of two convex contours in parallel planes joins the points at which they run in the same direction. So its
// walls are developable: a line gives a plane, a corner or a like arc gives a cone, and all meet without a crease
// where both contours are smooth.

namespace tenon {

/// Wherever each of them starts.
bool is_same_contour(const Contour& one, const Contour& other, double tolerance);

/// The prism or the cone from a counter-clockwise contour at z = 0 to another at `height`, if they make one.
std::optional<Csg> plain_band(const Contour& bottom, const Contour& top, double height, double tolerance);

/// The convex hull of two such contours, which are convex. Either may be a single point, or a line there and back.
/// For a B-rep, it has its true walls.
Csg convex_band(const Contour& bottom, const Contour& top, double height, double resolution,
                const ConstructionContext& context);

}  // namespace tenon
