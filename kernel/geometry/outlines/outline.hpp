#pragma once

#include <memory>
#include <vector>

#include "kernel/base/numbers/vector2.hpp"
#include "kernel/geometry/curves/curve.hpp"

// An outline is the compact, planar form of a set of closed paths. It has its corners exactly and its angles in
// degrees, so that quarter turns and OpenSCAD's facets come out exact, and a polygon of a million sides stays small.
// `spans.hpp` converts between its segments and the spans that everything else is made of.

namespace tenon {

/// A line or an arc from `start` to the start of the next segment of its contour.
struct Segment {
  Point2 start;
  double sweep = 0;          ///< Degrees, counter-clockwise if positive; zero for a line. A lone ±360 is a circle.
  Point2 centre;             ///< Of an arc.
  int steps = 0;             ///< If not zero, an arc has this many equal chords in meshes, whatever the settings.
  bool approximate = false;  ///< It stands in for part of another curve: a chord, or an arc on a stand-in.
  /// An ellipse or a spline in the plane z = 0 that this chord and its neighbours with the same one stand in for. It
  /// runs their way. Meshes use the chords, and B-reps the curve: see `true_sides.hpp`.
  std::shared_ptr<const Span> curve;

  bool is_arc() const { return sweep != 0; }
  bool operator==(const Segment& other) const {
    return start == other.start && sweep == other.sweep && centre == other.centre && steps == other.steps &&
           approximate == other.approximate &&
           (curve == other.curve || (curve && other.curve && *curve == *other.curve));
  }
};

using Contour = std::vector<Segment>;

/// The region of the plane to the left of its contours: outer ones run counter-clockwise, holes clockwise.
/// Contours may touch, but do not cross.
struct Outline {
  std::vector<Contour> contours;

  bool operator==(const Outline&) const = default;
};

}  // namespace tenon
