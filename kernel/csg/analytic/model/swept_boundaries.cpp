#include "kernel/csg/analytic/model/swept_boundaries.hpp"

#include "kernel/geometry/outlines/spans.hpp"

namespace tenon::analytic {
namespace {

Point3 placed(const Transform& map, Point2 point) { return map(Point3{point.x, point.y, 0}); }

/// Calls `visit(segment, end)` for each segment of an outline that has a length.
template <typename Visit>
void each_segment(const Outline& outline, const Visit& visit) {
  for (const Contour& contour : outline.contours) {
    for (std::size_t index = 0; index < contour.size(); ++index) {
      const Point2 end = contour[(index + 1) % contour.size()].start;
      if (contour[index].is_arc() || contour[index].start != end) visit(contour[index], end);
    }
  }
}

bool is_circle(const Segment& segment) { return std::abs(segment.sweep) >= 360; }

/// Arcs come out running counter-clockwise about the map's x × y, whichever way they were drawn.
Span placed_span(const Transform& map, const Segment& segment, Point2 end) {
  return segment.sweep < 0 ? span_of({end, -segment.sweep, segment.centre}, segment.start, map)
                           : span_of(segment, end, map);
}

/// Adds the image of an outline as a flat patch, without its edges. `outward` need only be on the right side of it.
void add_cap(PrimitiveBoundary& boundary, Outline outline, const Transform& map, Vector3 outward) {
  Patch patch{{frame_about(map.origin, unit(cross(map.x, map.y)), map.x), surfaces::Plane{}}};
  patch.inward = dot(patch.own_surface.z, outward) < 0;
  each_segment(outline,
               [&](const Segment& segment, Point2 end) { patch.box.include(bounds(placed_span(map, segment, end))); });
  const auto flatten = [&](Point2& point) {
    const Uv at = patch.own_surface.coordinates(placed(map, point));
    point = {at.u, at.v};
  };
  for (Contour& contour : outline.contours) {
    for (Segment& segment : contour) {
      flatten(segment.start);
      flatten(segment.centre);
    }
  }
  patch.trim = Region(outline);
  boundary.patches.push_back(std::move(patch));
}

void add_window(PrimitiveBoundary& boundary, const Surface& surface, const Window& window, bool inward,
                bool approximate) {
  boundary.patches.push_back({surface, window, inward, approximate, surface.bounds(window)});
}

/// Turns the segments of an outline about an axis, one by one.
class Lathe {
 public:
  Lathe(PrimitiveBoundary& boundary, const Transform& placement, double degrees, double tolerance)
      : boundary_(boundary),
        frame_(frame_about(placement.origin, (determinant(placement) > 0 ? 1 : -1) * unit(placement.z), placement.x)),
        width_(length(placement.x)),
        height_(dot(placement.z, frame_.z)),
        degrees_(degrees),
        turn_(degrees < 360 ? to_radians(degrees) : full_turn),
        tolerance_(tolerance) {}

  void add(const Segment& segment, Point2 end) {
    const Point2 from = scaled(segment.start);
    const Point2 to = scaled(end);
    if (!segment.is_arc() && std::max(from.x, to.x) <= tolerance_) {
      if (degrees_ < 360) boundary_.edges.push_back(straight_span(on_axis(from.y), on_axis(to.y)));
      return;
    }
    if (from.x > tolerance_ && !is_circle(segment)) {
      boundary_.edges.push_back({circle_about(on_axis(from.y), frame_.z, from.x * frame_.x), 0, turn_});
    }
    if (degrees_ < 360) {
      for (const double degrees : {0.0, degrees_})
        boundary_.edges.push_back(placed_span(half_plane(degrees), segment, end));
    }
    if (segment.is_arc()) {
      add_arc(segment, end);
    } else if (std::abs(to.y - from.y) <= tolerance_ / 2) {
      add_annulus(from, to, segment.approximate);
    } else {
      add_slant(from, to, segment.approximate);
    }
  }

  void add_ends(const Outline& outline) {
    add_cap(boundary_, outline, half_plane(0), -frame_.y);
    add_cap(boundary_, outline, half_plane(degrees_), cross(frame_.z, half_plane(degrees_).x));
  }

 private:
  Point2 scaled(Point2 point) const { return {width_ * point.x, height_ * point.y}; }
  Point3 on_axis(double height) const { return frame_.origin + height * frame_.z; }

  Transform half_plane(double degrees) const {
    const Vector2 way = direction_at(degrees);
    return {width_ * (way.x * frame_.x + way.y * frame_.y), height_ * frame_.z, {}, frame_.origin};
  }

  void add_annulus(Point2 from, Point2 to, bool approximate) {
    const auto [inner, outer] = std::minmax(from.x, to.x);
    const Vector2 way = direction_at(degrees_);
    const Segment outside{{outer, 0}, degrees_};
    const Segment inside{Point2{} + inner * way, inner > tolerance_ ? -degrees_ : 0};
    Outline outline{{{outside}}};
    if (degrees_ < 360) {
      outline.contours[0].insert(outline.contours[0].end(), {{Point2{} + outer * way}, inside, {{inner, 0}}});
    } else if (inside.is_arc()) {
      outline.contours.push_back({inside});
    }
    add_cap(boundary_, std::move(outline), {frame_.x, frame_.y, {}, on_axis(from.y)},
            height_ * (from.x - to.x) * frame_.z);
    boundary_.patches.back().approximate = approximate;
  }

  void add_slant(Point2 from, Point2 to, bool approximate) {
    const bool inward = (to.y - from.y) * height_ < 0;
    if (std::abs(to.x - from.x) <= tolerance_ / 2) {
      const Surface cylinder(frame_, surfaces::Cylinder((from.x + to.x) / 2));
      add_window(boundary_, cylinder, {{0, turn_}, {std::min(from.y, to.y), std::max(from.y, to.y)}}, inward,
                 approximate);
      return;
    }
    const double slope = (to.x - from.x) / (to.y - from.y);
    Frame frame = slope < 0 ? frame_about({}, -frame_.z, half_plane(degrees_).x) : frame_;
    frame.origin = on_axis(from.y - from.x / slope);
    const Interval heights{std::min(from.x, to.x) / std::abs(slope), std::max(from.x, to.x) / std::abs(slope)};
    add_window(boundary_, {frame, surfaces::Cone(std::abs(slope))}, {{0, turn_}, heights}, inward, approximate);
  }

  void add_arc(const Segment& arc, Point2 end) {
    const Point2 centre = scaled(arc.centre);
    const Vector2 spoke = scaled(arc.sweep * height_ > 0 ? arc.start : end) - centre;
    const Frame frame{on_axis(centre.y), frame_.x, frame_.y, frame_.z};
    const double radius = length(spoke);
    const double major = std::abs(centre.x - radius) <= tolerance_ ? radius : centre.x;
    const Surface surface = std::abs(centre.x) <= tolerance_ ? Surface(frame, surfaces::Sphere(radius))
                                                             : Surface(frame, surfaces::Torus(major, radius));
    const double first = std::atan2(spoke.y, spoke.x);
    const Interval angles =
        is_circle(arc) ? Interval{-pi, pi} : Interval{first, first + to_radians(std::abs(arc.sweep))};
    add_window(boundary_, surface, {{0, turn_}, angles}, arc.sweep < 0, arc.approximate);
  }

  PrimitiveBoundary& boundary_;
  Frame frame_;
  double width_, height_;  ///< The scales of the outline. A mirror makes the second negative.
  double degrees_, turn_, tolerance_;
};

}  // namespace

void add_polygon(PrimitiveBoundary& boundary, std::span<const std::vector<Point3>> loops, Vector3 outward,
                 bool approximate) {
  Patch patch{.own_surface = flat_surface(loops[0][0], outward), .approximate = approximate};
  Outline outline;
  for (const std::vector<Point3>& loop : loops) {
    Contour& contour = outline.contours.emplace_back();
    for (const Point3 point : loop) {
      const Uv at = patch.own_surface.coordinates(point);
      contour.push_back({{at.u, at.v}});
      patch.box.include(point);
    }
  }
  patch.trim = Region(outline);
  boundary.patches.push_back(std::move(patch));
}

void add_extruded_side(PrimitiveBoundary& boundary, const Segment& segment, Point2 end, double height,
                       const Transform& placement) {
  const Vector3 rise = height * placement.z;
  const Transform top = translation(rise) * placement;
  const Span base = placed_span(placement, segment, end);
  const Point3 from = placed(placement, segment.start);
  const Point3 to = placed(placement, end);
  boundary.edges.insert(boundary.edges.end(), {base, placed_span(top, segment, end)});
  if (!is_circle(segment)) boundary.edges.push_back(straight_span(from, from + rise));
  if (segment.is_arc()) {
    const Surface surface(frame_about(base.curve.origin, unit(cross(base.curve.a, base.curve.b)), base.curve.a),
                          surfaces::Cylinder(length(base.curve.a)));
    const double along = dot(rise, surface.z);
    add_window(boundary, surface, {{0, base.to}, {std::min(0.0, along), std::max(0.0, along)}}, segment.sweep < 0,
               segment.approximate);
    return;
  }
  std::vector<Point3> corners{from, to, to + rise, from + rise};
  Vector3 outward = unit(cross(placement(Vector3{end.x - segment.start.x, end.y - segment.start.y, 0}), rise));
  if (determinant(placement) < 0) {
    std::reverse(corners.begin(), corners.end());
    outward = -outward;
  }
  add_polygon(boundary, {&corners, 1}, outward, segment.approximate);
}

void add_revolved_side(PrimitiveBoundary& boundary, const Segment& segment, Point2 end, double degrees,
                       const Transform& placement, double tolerance) {
  Lathe(boundary, placement, degrees, tolerance).add(segment, end);
}

PrimitiveBoundary extruded_boundary(const Outline& outline, double height, const Transform& placement) {
  PrimitiveBoundary boundary;
  const Vector3 rise = height * placement.z;
  add_cap(boundary, outline, placement, -rise);
  add_cap(boundary, outline, translation(rise) * placement, rise);
  each_segment(outline, [&](const Segment& segment, Point2 end) {
    add_extruded_side(boundary, segment, end, height, placement);
  });
  return boundary;
}

PrimitiveBoundary revolved_boundary(const Outline& outline, double degrees, const Transform& placement,
                                    double tolerance) {
  PrimitiveBoundary boundary;
  Lathe lathe(boundary, placement, degrees, tolerance);
  each_segment(outline, [&](const Segment& segment, Point2 end) { lathe.add(segment, end); });
  if (degrees < 360) lathe.add_ends(outline);
  return boundary;
}

}  // namespace tenon::analytic
