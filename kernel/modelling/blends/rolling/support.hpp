#pragma once

#include <optional>

#include "kernel/geometry/curves/sampled_span.hpp"
#include "kernel/modelling/edit_tools/oriented_surface.hpp"

namespace tenon::blending {

using editing::OrientedSurface;

/// Where a support is nearest to a point.
struct Touch {
  Point3 point;
  Vector3 normal;        ///< Out of the solid.
  double height = 0;     ///< Of the point that was asked for, along that normal.
  std::optional<Uv> at;  ///< On a free form, where the next search starts.
  bool is_past_end = false;
};

/// A sharp edge that a ball rolls along, since its face has run out.
struct Brink {
  Index coedge = no_index;  ///< With that face on its left.
  const SampledSpan* span = nullptr;
  double convexity = 1;  ///< Of the blend.
};

/// What one side of a blend rests on: the whole surface of a face or of another blend, or else a brink of that face.
struct Support {
  Index sheet = no_index;  ///< None for a plane that only stands in for a face.
  OrientedSurface surface;
  Brink brink;

  bool is_brink() const { return brink.span != nullptr; }
  bool is_same(const Support& other) const { return sheet == other.sheet && brink.coedge == other.brink.coedge; }

  /// A free form is carried on a little past its ends, and from there along its tangents. Nothing past the ends of a
  /// brink.
  std::optional<Touch> touch(Point3 point, std::optional<Uv> near = std::nullopt) const;

  /// Whether the surface has a joint between two touches, across which it is not smooth to all orders.
  bool has_joint_between(const Touch& one, const Touch& other) const;

  /// How fast it bends away from the outward normal along a unit tangent.
  double curvature(Point3 point, Vector3 direction) const {
    return surface.sign * surface.surface.curvature(point, direction);
  }
};

}  // namespace tenon::blending
