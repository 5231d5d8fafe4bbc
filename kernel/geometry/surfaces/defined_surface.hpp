#pragma once

#include <optional>
#include <span>

#include "kernel/geometry/surfaces/control_net.hpp"
#include "kernel/geometry/surfaces/surface.hpp"

// Surfaces by the definitions that other programs use. Each is the plainest surface that is within `tolerance` of its
// definition. Where a definition has no end, or several sheets, the `samples` of a face's edges say which part is
// meant.

namespace tenon {

struct DefinedSurface {
  Surface surface;
  bool is_flipped = false;  ///< Its normal is opposite to the definition's, which is that of its two parameters.
};

DefinedSurface net_surface(ControlNet net, double tolerance);

/// The forward `curve` comes first among the parameters, and then the unit `direction`.
DefinedSurface extruded_surface(const Span& curve, Vector3 direction, std::span<const Point3> samples,
                                double tolerance);

/// The angle about the frame's z comes first, and then the forward `curve`. Nothing if the curve lies on the axis.
/// Without samples, it is the sheet whose normals point out of it if it `faces_outward`, and else into it.
std::optional<DefinedSurface> revolved_surface(const Span& curve, const Frame& frame, std::span<const Point3> samples,
                                               bool faces_outward, double tolerance);

/// With `radius` at the frame's origin, which grows by `slope` along z. It may be a cylinder.
Surface cone_surface(const Frame& frame, double radius, double slope, std::span<const Point3> samples,
                     double tolerance);

}  // namespace tenon
