#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "kernel/base/numbers/transform.hpp"
#include "kernel/base/support/ray.hpp"
#include "kernel/modelling/hulls/hull_features.hpp"

namespace tenon::wrapping {

/// A point, an arc of a circle or an ellipse, or an ellipsoid. An arc has no ends: they are points of their own.
struct Body {
  enum class Kind : std::uint8_t { point, arc, ellipsoid };

  Kind kind = Kind::point;
  /// Of the unit ball. It flattens that to nothing for a point. For an arc, x and y are the major and minor semi-axes.
  Transform map;
  Interval angles{0, full_turn};

  bool is_arc() const { return kind == Kind::arc; }
  bool has_ends() const { return angles.to - angles.from < full_turn; }
  /// The whole of an arc's circle or ellipse.
  Curve conic() const { return {CurveKind::ellipse, map.origin, map.x, map.y}; }

  /// The direction in the unit ball's space that has the same furthest point.
  Vector3 pulled(Vector3 direction) const;
  /// On the whole conic, for an arc.
  Point3 furthest(Vector3 direction) const;
  /// About how far that point is past the ends of an arc. It is negative between them.
  double overrun(Vector3 direction) const;
  /// The height of that point along a unit direction. Minus infinity if it is not on the arc.
  double reach(Vector3 direction) const;
};

struct Bodies {
  std::vector<Body> all;
  double size = 0;  ///< At least their largest coordinate, and their largest radius.
  double resolution = 0;

  double tolerance() const { return resolution * size; }
  /// How far from its contact with a plane a body may be within the tolerance of it.
  double slack(const Body& body) const;
  /// The same for one direction: an arc has none across its plane.
  bool is_within_slack(const Body& body, Vector3 shift) const;
  const Body& leader(Vector3 direction) const;
  double reach(Vector3 direction) const { return leader(direction).reach(direction); }
};

/// Nothing if a curve that matters is no arc, or if there are too many bodies to wrap in a moment.
std::optional<Bodies> bodies_of(const HullFeatures& features, double resolution);

}  // namespace tenon::wrapping
