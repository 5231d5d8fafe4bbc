#pragma once

#include <array>
#include <optional>
#include <vector>

#include "kernel/geometry/curves/path.hpp"

// The constructions of ruler and compass, in the plane z = 0.

namespace tenon::sketching {

/// A circle that a line passes on its left, or on its right if the radius is negative. A point has no radius.
struct Pulley {
  Point2 centre;
  double radius = 0;
};

/// Where the line from one to the other touches each. Nothing if they are too near for such a line.
std::optional<std::array<Point2, 2>> tangent_between(Pulley from, Pulley to);

/// What a construction rests on: a point, or some curves.
struct Figure {
  std::optional<Point2> point;
  std::vector<Span> spans;
  bool is_endless = false;  ///< Its one span stands for the whole line.
};

/// Each shorter arc of a radius that leads from one figure to another and is tangent to both, or ends in their points.
/// Its centre is where two parallels of the figures meet. Their spans must be lines and arcs.
std::vector<Leg> touching_arcs(const Figure& from, const Figure& to, double radius);

/// The points in which two figures of curves cross or touch, in order along the first. Where they run together, there
/// is none.
std::vector<Point2> crossings_of(const Figure& first, const Figure& second);

}  // namespace tenon::sketching
