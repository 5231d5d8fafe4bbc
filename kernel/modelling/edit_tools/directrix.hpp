#pragma once

#include "kernel/base/support/ray.hpp"
#include "kernel/base/tolerances/policy.hpp"
#include "kernel/csg/expression/csg.hpp"
#include "kernel/geometry/surfaces/surface.hpp"

namespace tenon::editing {

/// A straight or a circular edge, as the curve along which a cross-section is swept. The parameter runs from zero to
/// `end`, as a length or in radians. A round directrix's section has the distance from the axis as x and the axis as y.
struct Directrix {
  Transform frame;    ///< Its z is the direction of a straight directrix, and the axis of a round one.
  double radius = 0;  ///< Zero for a straight directrix.
  double end = 0;

  bool is_round() const { return radius > 0; }
  bool is_closed() const { return is_round() && end > full_turn - angles::same; }

  /// Where the edge is in the section.
  Point2 edge_place() const { return {radius, 0}; }

  /// The length of a unit of the parameter, along the edge.
  double speed() const { return is_round() ? radius : 1; }

  Point3 point(Point2 place, double t) const { return rail(place).point(t); }
  /// The unit tangent.
  Vector3 heading(double t) const { return rail({1, 0}).motion(t).velocity; }

  /// Directions between space and the section at the directrix's start.
  Vector2 into_section(Vector3 direction) const;
  Vector3 out_of_section(Vector2 direction) const;

  Point2 place_of(Point3 point) const;

  /// On a round directrix, the one within half a turn of `near`.
  double parameter_of(Point3 point, double near) const;

  /// The curve that a point of the section runs along. It has the same parameter.
  Curve rail(Point2 place) const;
  Span rail(Point2 place, Interval range) const { return {rail(place), range.from, range.to}; }
};

/// `span` must be part of a line or a circle, and run forward.
Directrix directrix_of(const Span& span);

/// The surface of a line through two points of the section, and that of a circle.
Surface swept_line(const Directrix& directrix, Point2 from, Point2 to);
Surface swept_circle(const Directrix& directrix, Point2 centre, double radius);

/// The solid of a section, which may run either way round. `steps` fixes the facets of a round directrix in meshes.
Csg swept(const Directrix& directrix, Contour section, Interval range, int steps = 0);

/// The same without what lies across the axis of a round directrix.
Csg swept_up_to_axis(const Directrix& directrix, Contour section, Interval range);

}  // namespace tenon::editing
