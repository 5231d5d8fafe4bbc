#pragma once

#include <array>
#include <string>
#include <vector>

#include "kernel/base/support/ray.hpp"
#include "kernel/geometry/outlines/contours.hpp"
#include "kernel/modelling/drawings/view_lines.hpp"

// A view with all that is to be said on it, before there is a scale. Points are in the millimetres of the model.

namespace tenon::drawings {

/// The extension lines start from those of each end's points that are nearest to the dimension line.
struct DistanceNote {
  std::vector<Point2> from, to;
  Vector2 direction;
  std::string text;
};

/// Text at the end of a leader, which points at one of several arcs. An arc without a radius is a point.
struct LeaderNote {
  struct Target {
    Point2 centre;
    double radius = 0;
    Interval radians{0, full_turn};
  };

  std::vector<Target> targets;
  std::vector<std::string> lines;
  bool comes_from_centre = false;  ///< The air is on that side of the arc.
  bool is_balloon = false;
};

struct AngleNote {
  Point2 vertex;
  std::array<std::array<Point2, 2>, 2> legs;  ///< The ends of each.
  std::string text;
};

/// How far something lies from the view's datum.
struct Ordinate {
  Point2 point;
  std::string text;
};

/// Where another view is cut.
struct CuttingLine {
  Point2 point;
  Vector2 sight;  ///< The unit direction in which that one looks.
  std::string letter;
};

struct Circle {
  Point2 centre;
  double radius = 0;
};

struct View {
  std::string name;  ///< As a script gives it, or the letter of a section.
  bool is_section = false;
  double cut_depth = 0;  ///< The `depth_of` a section's plane.
  Transform frame;       ///< Its z points at the viewer.
  std::vector<ViewLine> lines;
  std::vector<std::pair<Outline, Index>> cut_faces;  ///< Of a section, each with its solid.

  std::vector<Circle> centre_marks, pitch_circles;
  std::vector<std::array<Point2, 2>> centre_lines;
  std::vector<CuttingLine> cutting_lines;
  std::array<std::vector<Ordinate>, 2> ordinates;  ///< Along x, and along y.
  std::vector<DistanceNote> distances;
  std::vector<AngleNote> angles;
  std::vector<LeaderNote> leaders;

  bool is_pictorial() const { return name == "iso"; }
  double depth_of(Point3 point) const { return dot(point - frame.origin, frame.z); }
  Point2 image(Point3 point) const { return Point2{} + image(point - frame.origin); }
  Vector2 image(Vector3 way) const { return {dot(way, frame.x), dot(way, frame.y)}; }
  std::vector<Point2> image(const std::vector<Point3>& points) const;

  Box box() const;

  /// Its lines of one kind that are arcs of a circle.
  std::vector<LeaderNote::Target> arcs_on(Circle circle, LineKind kind, double tolerance) const;
};

}  // namespace tenon::drawings
