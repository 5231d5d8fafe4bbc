#pragma once

#include <filesystem>
#include <functional>
#include <vector>

#include "kernel/numbers/angle.hpp"
#include "kernel/numbers/transform.hpp"
#include "kernel/shapes/outline.hpp"

namespace tenon {

/// Connected segments, the last of which runs to `end`. No arc turns by more than 180 degrees.
struct Stroke {
  Contour segments;
  Point2 end;
};

struct Ellipse {
  Point2 centre;
  Vector2 first, second;  ///< From the centre to the points at 0 and at 90 degrees.

  Point2 at(double degrees) const {
    const Vector2 direction = direction_at(degrees);
    return centre + direction.x * first + direction.y * second;
  }
};

/// Turns what a file draws into strokes in millimetres. Arcs that are still circular once they are placed stay arcs,
/// and other curves become chords. It rejects the file when it passes a limit.
class Pen {
 public:
  Pen(std::filesystem::path path, double tolerance) : path_(std::move(path)), tolerance_(tolerance) {}

  /// Sets the map from the file's coordinates to millimetres, for one more element of the drawing.
  void place(const Transform& map);

  /// Begins a stroke. The calls that end in `_to` continue one.
  void move_to(Point2 point);
  void line_to(Point2 point);
  void arc_to(Point2 end, const Ellipse& ellipse, double from_degrees, double sweep_degrees);
  /// `curve` runs from the present point at 0 to its end at 1.
  void curve_to(const std::function<Point2(double)>& curve);

  /// A stroke of its own.
  void arc(const Ellipse& ellipse, double from_degrees, double sweep_degrees);

  std::vector<Stroke> take_strokes();

 private:
  Point2 placed(Point2 point) const;
  void add(Segment segment, Point2 end);
  void add_chords(const std::function<Point2(double)>& curve, double from, double to);
  void count_one();

  std::filesystem::path path_;
  double tolerance_;
  Transform map_;
  std::vector<Stroke> strokes_;
  std::size_t count_ = 0;
};

}  // namespace tenon
