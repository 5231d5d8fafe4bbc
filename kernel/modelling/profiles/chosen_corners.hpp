#pragma once

#include <optional>
#include <span>
#include <vector>

#include "kernel/geometry/outlines/true_sides.hpp"

namespace tenon {

/// Some corners of an outline, by their very points; by default, all.
struct ChosenCorners {
  std::optional<std::vector<Point2>> only;

  bool has(Point2 corner) const;
};

/// Counter-clockwise, from one side to the next. Zero where they join smoothly, or where one is only a chord.
double degrees_at_corner(const TrueSide& in, const TrueSide& out);

/// For each point, the nearest corner. It is a `GeometryError` if the outline has none.
ChosenCorners corners_nearest(const Outline& outline, std::span<const Point2> points);

/// Keeps the part between two shares.
void trim_side(TrueSide& side, double from, double to);

}  // namespace tenon
