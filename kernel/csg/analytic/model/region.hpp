#pragma once

#include <memory>
#include <vector>

#include "kernel/base/support/box_tree.hpp"
#include "kernel/base/support/ray.hpp"
#include "kernel/geometry/outlines/outline.hpp"

namespace tenon::analytic {

/// A part of a plane that is bounded by curves, prepared for questions about points.
class Region {
 public:
  Region() = default;
  /// Of its lines and arcs. Chords are lines, whatever they stand in for.
  explicit Region(const Outline& outline);
  /// The image of its true sides, under a map that keeps the plane z = 0 and does not mirror it.
  Region(const Outline& outline, const Transform& map);

  bool contains(Point2 point) const;

  /// The unit direction into the region from each part of its border within `reach` of the point.
  std::vector<Vector2> borders_near(Point2 point, double reach) const;

  /// A range of t outside which `origin + t * direction` is further than `reach` from the region. It is tight only for
  /// a polygon with few sides. `direction` must be a unit vector.
  Interval range_on(Point2 origin, Vector2 direction, double reach) const;

 private:
  /// A line, an arc within the left or the right half of its circle, or a span along which neither x nor y turns back.
  struct Side {
    Point2 from, to, centre;
    double radius = 0;  ///< Negative for a clockwise arc, and zero for a line.
    Index span = no_index;

    bool bulges_right() const { return (radius > 0) == (to.y > from.y); }
  };

  void add_curve(const Span& curve, Point2 from, Point2 end);
  void index_sides();
  void add_arc(const Segment& arc, Point2 end);

  template <typename Visit>
  void each_side_near(const Box& box, const Visit& visit) const;

  std::vector<Side> sides_;
  std::vector<Span> spans_;
  std::shared_ptr<const BoxTree> tree_;  ///< Only for many sides.
};

}  // namespace tenon::analytic
