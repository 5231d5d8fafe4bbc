#include "kernel/modelling/hulls/round_hull.hpp"

#include <algorithm>

#include "kernel/base/numbers/frame.hpp"
#include "kernel/base/tolerances/policy.hpp"
#include "kernel/csg/expression/composition.hpp"
#include "kernel/geometry/outlines/contours.hpp"
#include "kernel/geometry/outlines/planar_hull.hpp"
#include "kernel/geometry/outlines/spans.hpp"
#include "kernel/geometry/outlines/true_measures.hpp"
#include "kernel/geometry/planar/projection.hpp"
#include "kernel/modelling/hulls/convex_hull.hpp"
#include "kernel/modelling/hulls/curve_hull.hpp"
#include "kernel/modelling/hulls/hull_features.hpp"
#include "kernel/modelling/hulls/stacked_hull.hpp"

namespace tenon {
namespace {

/// The unit direction from `origin` to the furthest of the points; +z if they all lie there.
Vector3 direction_of_furthest(std::span<const Point3> points, Point3 origin, double tolerance) {
  const Point3 furthest = std::ranges::max(points, {}, [&](Point3 point) { return distance(point, origin); });
  return distance(furthest, origin) > tolerance ? unit(furthest - origin) : Vector3{0, 0, 1};
}

class RoundHull {
 public:
  RoundHull(HullFeatures features, double resolution, const Faceting& faceting)
      : features_(std::move(features)), centres_(features_.centres()), resolution_(resolution), faceting_(faceting) {
    Box box;
    for (const Point3 centre : centres_) box.include(centre);
    for (const HullFeatures::FlatCurve& curve : features_.curves) box.include(bounds(curve.span));
    double radius = 0;
    for (const Span& rim : features_.rims) radius = std::max(radius, rim.curve.radius());
    for (const HullFeatures::Ball& sphere : features_.spheres) radius = std::max(radius, sphere.radius);
    tolerance_ = resolution * (largest_coordinate(box) + radius);
  }

  std::optional<Csg> about_one_axis() const {
    if (!features_.curves.empty()) return std::nullopt;
    const Point3 origin = centres_.back();
    const Vector3 axis = features_.rims.empty() ? direction_of_furthest(centres_, origin, tolerance_)
                                                : features_.rims.front().curve.axis();
    const auto on_axis = [&](Point3 point) { return length(cross(point - origin, axis)) <= tolerance_; };
    const auto is_whole = [](const Span& rim) { return rim.to - rim.from >= full_turn; };
    if (!std::ranges::all_of(centres_, on_axis) || !std::ranges::all_of(features_.rims, is_whole) || !rims_face(axis)) {
      return std::nullopt;
    }
    PlanarHull half;
    const auto height = [&](Point3 point) { return dot(point - origin, axis); };
    for (const Point3 centre : centres_) half.add({0, height(centre)});
    for (const Span& rim : features_.rims) half.add({rim.curve.radius(), height(rim.curve.origin)});
    for (const auto [centre, radius] : features_.spheres) {
      half.add_arc({{0, height(centre) - radius}, 180, {0, height(centre)}});
    }
    return csg_of({shapes::Revolution{half.outline(resolution_)}, frame_along(axis, origin)});
  }

  std::optional<Csg> between_two_planes() const {
    if (!has_level_rims()) return std::nullopt;
    const Transform frame = frame_along(level_axis(), {});
    const auto height = [&](Point3 point) { return dot(as_vector(point), frame.z); };
    const auto [lowest, highest] = std::ranges::minmax(centres_, {}, height);
    const double bottom = height(lowest);
    const double top = height(highest);
    const Outline whole = shadow(frame, bottom, top);
    const double least_area = true_area(whole) - tolerance_ * length(bounds(whole).size());
    for (const double end : {bottom, top}) {
      const Outline cap = shadow(frame, end, end);
      if (cap.contours.empty() || true_area(cap) < least_area) return std::nullopt;
    }
    return transformed(csg_of(whole, top - bottom), frame * translation({0, 0, bottom}));
  }

  std::optional<Csg> through_levels(const ConstructionContext& context) const {
    if (!has_level_rims()) return std::nullopt;
    const Transform frame = frame_along(level_axis(), {});
    const Transform into = inverse(frame);
    std::vector<Point3> centres;
    centres.reserve(centres_.size());
    for (const Point3 centre : centres_) centres.push_back(into(centre));
    std::ranges::sort(centres, {}, &Point3::z);
    // Each level looks at all features, and so many come only of a mesh, whose hull is no stack.
    constexpr std::size_t most_levels = 256;
    std::vector<HullLevel> levels;
    for (auto first = centres.begin(), last = first; first != centres.end(); first = last) {
      if (levels.size() == most_levels) return std::nullopt;
      last = std::ranges::upper_bound(centres, first->z + tolerance_, {}, &Point3::z);
      const Outline level = shadow(frame, first->z, first->z);
      levels.push_back({level.contours.empty() ? ridge_through({first, last}) : level.contours.front(), first->z});
    }
    std::optional<Csg> stack = stacked_hull(levels, resolution_, tolerance_, context);
    return stack ? std::optional(transformed(std::move(*stack), frame)) : std::nullopt;
  }

  /// The hull of the centres, with a slab on each face, a cylinder on each edge and a ball on each corner.
  std::optional<Csg> of_equal_balls() const {
    if (features_.spheres.size() != centres_.size()) return std::nullopt;
    const double radius = features_.spheres.front().radius;
    const auto is_equal = [&](const HullFeatures::Ball& sphere) {
      return std::abs(sphere.radius - radius) <= tolerance_;
    };
    if (!std::ranges::all_of(features_.spheres, is_equal)) return std::nullopt;
    PolygonMesh core = convex_hull(centres_, resolution_);
    std::vector<Csg> pieces;
    if (core.polygons.empty()) {
      core = flat_core();
      if (core.polygons.empty()) return std::nullopt;
    } else {
      pieces.push_back(csg_of({shapes::Mesh{core, shapes::Mesh::Form::convex}, {}}));
    }
    for (std::size_t face = 0; face < core.polygons.size(); ++face)
      pad(core.points, core.polygons[face], radius, pieces);
    for (const Point3 corner : core.points) pieces.push_back(csg_of({shapes::Ball{radius}, {.origin = corner}}));
    return combined(Operation::unite, std::move(pieces));
  }

 private:
  Vector3 level_axis() const {
    return features_.rims.empty() ? features_.curves.front().normal : features_.rims.front().curve.axis();
  }

  bool has_level_rims() const {
    return features_.spheres.empty() && features_.rims.size() + features_.curves.size() > 0 &&
           rims_face(level_axis()) && std::ranges::all_of(features_.curves, [&](const HullFeatures::FlatCurve& curve) {
             return length(cross(curve.normal, level_axis())) <= margins::pair * resolution_;
           });
  }

  /// The ends of points in a line, or their one place.
  Contour ridge_through(std::span<const Point3> points) const {
    const auto furthest_from = [&](Point3 start) {
      return std::ranges::max(points, {}, [&](Point3 point) { return distance(point, start); });
    };
    const Point3 one = furthest_from(points.front()), other = furthest_from(one);
    if (distance(one, other) <= margins::pair * tolerance_) return {{seen_from_above(one)}};
    return {{seen_from_above(one)}, {seen_from_above(other)}};
  }

  bool rims_face(Vector3 axis) const {
    return std::ranges::all_of(features_.rims, [&](const Span& rim) {
      return length(cross(rim.curve.axis(), axis)) <= margins::pair * resolution_;
    });
  }

  /// The hull of the features between two heights in `frame`, seen along its z axis.
  Outline shadow(const Transform& frame, double bottom, double top) const {
    const Transform into = inverse(frame);
    const auto is_between = [&](Point3 point) { return bottom - tolerance_ <= point.z && point.z <= top + tolerance_; };
    std::vector<Point2> points;
    for (const Point3 point : features_.points) {
      if (is_between(into(point))) points.push_back(seen_from_above(into(point)));
    }
    const auto flattening = [&](Point3 point) { return translation({0, 0, -into(point).z}) * into; };
    std::vector<Span> curves, rims;
    for (const auto& [span, normal] : features_.curves) {
      if (is_between(into(span.point(0)))) curves.push_back(transformed(flattening(span.point(0)), span));
    }
    for (const Span& rim : features_.rims) {
      if (is_between(into(rim.curve.origin))) rims.push_back(transformed(flattening(rim.curve.origin), rim));
    }
    if (!curves.empty()) {
      curves.insert(curves.end(), rims.begin(), rims.end());
      return {{curve_hull(points, curves, tolerance_, faceting_.tolerance)}};
    }
    PlanarHull hull;
    for (const Point2 point : points) hull.add(point);
    for (const Span& rim : rims) hull.add_arc(segment_of({rim, rim.point(0), rim.point(1)}));
    return hull.outline(resolution_);
  }

  /// Both sides of the polygon around centres that lie in a plane.
  PolygonMesh flat_core() const {
    const Point3 origin = centres_.front();
    const Vector3 x = direction_of_furthest(centres_, origin, tolerance_);
    const auto across = [&](Point3 point) { return cross(x, point - origin); };
    const Vector3 z = unit(across(std::ranges::max(centres_, {}, [&](Point3 point) { return length(across(point)); })));
    const Transform frame{x, cross(z, x), z, origin};
    PlanarHull hull;
    for (const Point3 centre : centres_) hull.add(seen_from_above(inverse(frame)(centre)));
    PolygonMesh core;
    for (const Contour& contour : hull.outline(resolution_).contours) {
      std::vector<Index> polygon;
      for (const Segment& side : contour) {
        polygon.push_back(static_cast<Index>(core.points.size()));
        core.points.push_back(frame(lifted(side.start)));
      }
      core.polygons.add(polygon);
      std::ranges::reverse(polygon);
      core.polygons.add(polygon);
    }
    return core;
  }

  static void pad(std::span<const Point3> points, std::span<const Index> polygon, double radius,
                  std::vector<Csg>& pieces) {
    const Transform frame = frame_along(plane_of(points, polygon).normal, points[polygon.front()]);
    Contour base;
    for (std::size_t side = 0; side < polygon.size(); ++side) {
      const Index from = polygon[side];
      const Index to = polygon[(side + 1) % polygon.size()];
      base.push_back({seen_from_above(inverse(frame)(points[from]))});
      const Vector3 along = points[to] - points[from];
      if (from < to) {
        pieces.push_back(
            csg_of({shapes::Frustum{radius, radius, length(along)}, frame_along(unit(along), points[from])}));
      }
    }
    pieces.push_back(transformed(csg_of(Outline{{base}}, radius), frame));
  }

  HullFeatures features_;
  std::vector<Point3> centres_;
  double resolution_;
  Faceting faceting_;
  double tolerance_ = 0;
};

}  // namespace

std::optional<Csg> round_hull(const HullFeatures& features, double resolution, const ConstructionContext& context) {
  if (features.centres().empty() || !features.other_curves.empty() || !features.ellipsoids.empty()) return std::nullopt;
  const RoundHull hull(features, resolution, context.faceting);
  if (std::optional<Csg> prism = hull.between_two_planes()) return prism;
  if (std::optional<Csg> turned = hull.about_one_axis()) return turned;
  // The facets of separate pieces do not match, so a mesh is smoother as the hull of the operands' corners.
  if (context.purpose == Purpose::mesh) return std::nullopt;
  if (std::optional<Csg> stack = hull.through_levels(context)) return stack;
  return hull.of_equal_balls();
}

}  // namespace tenon
