#pragma once

#include <array>
#include <filesystem>
#include <functional>
#include <vector>

#include "io/profile/drawing/stretch.hpp"
#include "kernel/base/numbers/angle.hpp"
#include "kernel/base/numbers/transform.hpp"

namespace tenon {

struct Ellipse {
  Point2 centre;
  Vector2 first, second;  ///< From the centre to the points at 0 and at 90 degrees.

  Point2 at(double degrees) const {
    const Vector2 direction = direction_at(degrees);
    return centre + direction.x * first + direction.y * second;
  }
};

/// The point at a share of a cubic Bézier curve.
Point2 on_cubic(std::array<Point2, 4> controls, double share);

/// Turns what a file draws into subpaths in millimetres. Arcs that are still circular once they are placed stay arcs,
/// and other curves become chords that point to them. It rejects the file when it passes a limit.
class Pen {
 public:
  Pen(std::filesystem::path path, double tolerance) : path_(std::move(path)), tolerance_(tolerance) {}

  /// Begins one more element of the drawing, with the map from its coordinates to millimetres. Chords are made so
  /// short that the tolerance also holds `reach` millimetres to either side of a curve.
  void place(const Transform& map, double reach = 0);

  /// Begins a subpath. The calls that end in `_to` continue one.
  void move_to(Point2 point);
  void line_to(Point2 point);
  void arc_to(Point2 end, const Ellipse& ellipse, double from_degrees, double sweep_degrees);
  /// `curve` runs from the present point at 0 to its end at 1.
  void curve_to(const std::function<Point2(double)>& curve);
  /// Likewise, for each of `count` curves in turn. Those that join smoothly are one spline.
  void curves_to(std::size_t count, const std::function<Point2(std::size_t, double)>& curve);
  /// A Bézier curve, whose first control point is the present point.
  void cubic_to(const std::array<Point2, 4>& controls);
  /// Marks the subpath, which must be back at its start, as closed.
  void close() { subpaths_.back().closed = true; }

  /// A subpath of its own.
  void arc(const Ellipse& ellipse, double from_degrees, double sweep_degrees);

  std::vector<Subpath> take_subpaths();

 private:
  Point2 placed(Point2 point) const;
  void add(Stretch stretch, Point2 end);
  Vector2 heading(Point2 from, Point2 to) const;
  void add_chords(const std::function<Point2(double)>& curve, double from, double to);
  /// Gives a curve to the chords from `first` up to `last` of the present subpath.
  void attach(const Span& curve, std::size_t first, std::size_t last);
  void count_one();

  std::filesystem::path path_;
  double tolerance_;
  Transform map_;
  double reach_ = 0;
  Point2 here_;  ///< In millimetres.
  std::vector<Subpath> subpaths_;
  std::size_t count_ = 0;
};

}  // namespace tenon
