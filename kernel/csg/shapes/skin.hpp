#pragma once

#include <vector>

#include "kernel/geometry/outlines/outline.hpp"
#include "kernel/geometry/surfaces/chart.hpp"

namespace tenon {

/// The true faces of a swept or lofted solid, in the coordinates of its shape. Together they are closed, and they meet
/// nowhere but along `edges`.
struct Skin {
  /// A rectangle of a chart, smooth all over. A range of 2π of a periodic parameter closes on itself, and has no edge
  /// there. The sides across one of the parameters may each be a single point. A wall that lies on a plane, a cylinder,
  /// a cone or a sphere is found out later.
  struct Wall {
    Chart chart;
    Interval s, t;
    bool inward = false;       ///< The cross product of the derivatives by s and by t points into the solid.
    bool approximate = false;  ///< Its section is only a chord of some curve.
  };

  /// A flat face: the image of an outline under any affine map.
  struct Cap {
    Outline outline;
    Transform placement;
    Vector3 outward;  ///< It need only be on the right side.
  };

  std::vector<Wall> walls;
  std::vector<Cap> caps;
  std::vector<Span> edges;  ///< Each once, in either direction. None is a Bézier curve, or a point.
  double sag = 0;           ///< The true faces are within this distance of the hull of the mesh's points.
  bool is_ruled = false;    ///< They lie in the hull of those points and `edges`, which then needs no sag.
};

}  // namespace tenon
