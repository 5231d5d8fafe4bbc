#pragma once

#include <optional>
#include <span>
#include <vector>

#include "kernel/csg/expression/csg.hpp"
#include "kernel/geometry/curves/curve.hpp"
#include "kernel/modelling/context.hpp"

namespace tenon {

/// Points, curves, spheres and ellipsoids that have the same convex hull as a solid.
struct HullFeatures {
  struct Ball {
    Point3 centre;
    double radius = 0;
  };

  /// An ellipse or a spline, and the unit normal of its plane.
  struct FlatCurve {
    Span span;
    Vector3 normal;
  };

  std::vector<Point3> points;
  std::vector<Span> rims;  ///< Arcs of circles.
  std::vector<FlatCurve> curves;
  std::vector<Ball> spheres;
  std::vector<Span> other_curves;     ///< Those that are not known to lie in parallel planes.
  std::vector<Transform> ellipsoids;  ///< Each is the image of the unit ball.

  HullFeatures copied_to(std::span<const Vector3> shifts) const;

  /// The points, a point of each flat curve, and the centres of the rims and spheres.
  std::vector<Point3> centres() const;
};

/// Nothing if other parts of its surface may be on the hull.
std::optional<HullFeatures> hull_features(const Csg& solid, const ConstructionContext& context);

}  // namespace tenon
