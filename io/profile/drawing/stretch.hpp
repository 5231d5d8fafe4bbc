#pragma once

#include <span>
#include <vector>

#include "kernel/base/numbers/box.hpp"
#include "kernel/geometry/outlines/outline.hpp"

namespace tenon {

/// A line, an arc of at most 180 degrees, or a chord of another curve. Unlike a `Segment`, it knows its own end.
/// Places on it are shares of its length, from 0 to 1.
struct Stretch {
  Point2 start, end;
  double sweep = 0;  ///< Degrees, counter-clockwise if positive; zero if it is straight.
  Point2 centre;     ///< Of an arc.

  bool approximate = false;   ///< It is a chord.
  double stray = 0;           ///< How far a chord's curve may be from it.
  Vector2 leaving, arriving;  ///< The unit tangents of a chord's curve at the ends, or zero if they are not known.
  std::shared_ptr<const Span> curve;  ///< What a chord and its neighbours with the same one stand in for, if known.
  bool against_curve = false;

  bool is_arc() const { return sweep != 0; }
  double radius() const { return distance(start, centre); }
  double length() const;
  Point2 at(double share) const;
  Box box(double margin) const;

  /// Of the nearest point of the whole line or circle, so it may be below 0 or above 1.
  double share_at(Point2 point) const;
  double distance_to(Point2 point) const;

  Stretch part(double from, double to) const;
  Stretch reversed() const;

  /// Rounding in a file, or closing a gap, leaves an arc's end beside its circle. The ends and the sweep are kept.
  void refit();
};

/// Stretches end to end, as a pen draws them without being lifted.
struct Subpath {
  std::vector<Stretch> stretches;
  bool closed = false;  ///< The file says so, and a stroke then has a join where it would have two caps.

  Point2 start() const { return stretches.front().start; }
  Point2 end() const { return stretches.back().end; }
  Subpath reversed() const;
};

std::vector<Stretch> stretches_of(std::span<const Subpath> subpaths);
Subpath subpath_of(const Contour& contour);

/// Gaps between the stretches, and from the last to the first, are bridged by lines.
Contour contour_of(std::span<const Stretch> stretches);

/// The diagonal of the box around them.
double extent_of(std::span<const Stretch> stretches);

/// Where the whole lines or circles of two stretches cross by more than `tolerance`.
std::vector<Point2> crossings_of(const Stretch& first, const Stretch& second, double tolerance);

}  // namespace tenon
