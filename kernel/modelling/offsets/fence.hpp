#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "kernel/boundary/brep/brep.hpp"
#include "kernel/modelling/skins/tiled_fit.hpp"

namespace tenon::editing {

/// The ruled wall that stands on an edge. A slab and the pipe beside it each have the same one, so they sit flush.
struct Fence {
  TrackSpan foot;
  Track reach;     ///< From the foot to the top, with the same parameter.
  bool is_closed;  ///< It goes round without a corner.

  Surface surface() const;
  /// The curve along its top, in the direction of the edge.
  Span rail() const;
  /// Stretches of the parameter on which the foot, the reach and `other` are each one piece.
  Knotting knotting(const Track& other = {}) const;
};

/// The distance within which the tools for this solid are fitted.
double fitting_accuracy(const Brep& brep);

/// `reach` is given a point of the edge and its direction there. Nothing if it changes too roughly to be followed.
std::optional<Fence> fence_on(const Span& edge, const std::function<Vector3(Point3, Vector3)>& reach, double accuracy);

/// Along the normals of a face, as far as `depth` out of the solid.
std::optional<Fence> fence_on(const Span& edge, const Face& face, double depth, double accuracy);

}  // namespace tenon::editing
