#include "eval/evaluation/containment.hpp"

#include <algorithm>

#include "kernel/base/numbers/angle.hpp"
#include "kernel/base/support/overloaded.hpp"
#include "kernel/base/tolerances/policy.hpp"
#include "kernel/boundary/rays/indexed_brep.hpp"
#include "kernel/csg/expression/composition.hpp"
#include "kernel/geometry/outlines/contours.hpp"
#include "kernel/geometry/outlines/true_sides.hpp"
#include "kernel/geometry/planar/projection.hpp"

namespace tenon {
namespace {

/// Testing against more sides than this costs more than it is likely to save.
constexpr std::size_t most_sides = 64;

/// The share of a round shape's radius that lies inside its facets, however they are spun.
double safe_share(const Primitive& round, double radius, int sides, const Faceting& faceting) {
  const Transform& map = round.placement;
  const double least_scale = std::min({length(map.x), length(map.y), length(map.z), 1.0});
  const int count = sides > 0 ? sides : faceting.sides(radius * least_scale);
  return std::max(0.0, direction_at(360.0 / count).x);
}

/// Points in the coordinates of a container, whose convex hull is to be inside it.
struct Corners {
  std::vector<Point3> points;
  double slack = 0;

  explicit Corners(std::vector<Point3> corners, const Transform& map) : points(std::move(corners)) {
    for (Point3& point : points) {
      point = map(point);
      slack = std::max(slack, rounding::construction * length(as_vector(point)));
    }
  }

  template <typename Height>
  bool under(const Height& height) const {
    return std::ranges::all_of(points, [&](Point3 point) { return height(point) <= slack; });
  }

  Box box() const {
    Box around;
    for (const Point3 point : points) around.include(point);
    return around;
  }
  bool between(std::size_t axis, double top) const {
    return under([&](Point3 point) { return std::max(-point[axis], point[axis] - top); });
  }
};

std::vector<Point3> box_corners(const Box& box) {
  std::vector<Point3> corners;
  corners.reserve(8);
  for (const double x : {box.min.x, box.max.x}) {
    for (const double y : {box.min.y, box.max.y}) {
      for (const double z : {box.min.z, box.max.z}) corners.push_back({x, y, z});
    }
  }
  return corners;
}

std::vector<Point3> corners_around(const Shape& shape) {
  const auto* frustum = std::get_if<shapes::Frustum>(&shape);
  if (frustum == nullptr) return box_corners(bounds(shape, {}));
  constexpr int sides = 12;
  std::vector<Point3> corners;
  for (int side = 0; side < sides; ++side) {
    const Vector2 reach = direction_at(360.0 * side / sides) / direction_at(180.0 / sides).x;
    corners.push_back({frustum->bottom * reach.x, frustum->bottom * reach.y, 0});
    corners.push_back({frustum->top * reach.x, frustum->top * reach.y, frustum->height});
  }
  return corners;
}

bool prism_holds(const shapes::Extrusion& prism, const Corners& corners) {
  // A curve may bend inward between the corners of its chords.
  if (has_true_curves(prism.outline)) return false;
  const Contour& contour = prism.outline.contours.front();
  for (std::size_t side = 0; side < contour.size(); ++side) {
    const Point2 start = contour[side].start;
    const Vector2 along = unit(end_of(contour, side) - start);
    if (!corners.under([&](Point3 point) { return cross(Point2{point.x, point.y} - start, along); })) return false;
  }
  return corners.between(2, prism.height);
}

bool mesh_holds(const PolygonMesh& mesh, const Corners& corners) {
  for (std::size_t face = 0; face < mesh.polygons.size(); ++face) {
    const Plane plane = plane_of(mesh.points, mesh.polygons[face]);
    if (!corners.under([&](Point3 point) { return plane.height(point); })) return false;
  }
  return true;
}

bool holds(const Primitive& outer, const Corners& corners, const Faceting& faceting) {
  const auto in_frustum = [&](const shapes::Frustum& frustum) {
    const double narrow_end = std::min(frustum.bottom, frustum.top);
    const double share =
        safe_share(outer, narrow_end > 0 ? narrow_end : frustum.bottom + frustum.top, frustum.sides, faceting);
    return corners.between(2, frustum.height) && corners.under([&](Point3 point) {
      return length(Vector2{point.x, point.y}) -
             share * std::lerp(frustum.bottom, frustum.top, point.z / frustum.height);
    });
  };
  const auto in_ball = [&](const shapes::Ball& ball) {
    const double radius = ball.radius * safe_share(outer, ball.radius, ball.sides, faceting);
    return corners.under([&](Point3 point) { return length(as_vector(point)) - radius; });
  };
  const auto in_block = [&](const shapes::Block& block) {
    return corners.between(0, block.size.x) && corners.between(1, block.size.y) && corners.between(2, block.size.z);
  };
  return std::visit(Overloaded{
                        in_block,
                        in_frustum,
                        in_ball,
                        [&](const shapes::Halfspace&) { return corners.under([](Point3 point) { return point.z; }); },
                        [&](const shapes::Extrusion& prism) { return prism_holds(prism, corners); },
                        [](const shapes::Revolution&) { return false; },
                        [&](const shapes::Mesh& mesh) { return mesh_holds(mesh.boundary, corners); },
                        [&](const shapes::Boundary& boundary) { return boundary.solid->encloses(corners.box()); },
                    },
                    *outer.shape);
}

}  // namespace

bool is_container(const Shape& shape) {
  if (std::holds_alternative<shapes::Boundary>(shape)) return true;
  const auto* prism = std::get_if<shapes::Extrusion>(&shape);
  const auto* mesh = std::get_if<shapes::Mesh>(&shape);
  if (prism != nullptr && (prism->outline.contours.front().size() > most_sides || has_arcs(prism->outline)))
    return false;
  return (mesh == nullptr || mesh->boundary.polygons.size() <= most_sides) && is_known_convex(shape);
}

bool holds(const Primitive& outer, const Box& inner, const Faceting& faceting) {
  if (inner.empty() || !std::isfinite(largest_coordinate(inner))) return false;
  return holds(outer, Corners(box_corners(inner), inverse(outer.placement)), faceting);
}

bool holds(const Primitive& outer, const Primitive& inner, const Faceting& faceting) {
  if (outer.shape == inner.shape && outer.placement == inner.placement) return true;
  if (std::holds_alternative<shapes::Halfspace>(*inner.shape)) return false;
  const Transform relative = inverse(outer.placement) * inner.placement;
  if (std::holds_alternative<shapes::Block>(*outer.shape) || std::holds_alternative<shapes::Halfspace>(*outer.shape)) {
    return holds(outer, Corners(box_corners(bounds(*inner.shape, relative)), {}), faceting);
  }
  const auto* outer_ball = std::get_if<shapes::Ball>(outer.shape.get());
  const auto* inner_ball = std::get_if<shapes::Ball>(inner.shape.get());
  if (const auto scale = similarity_scale(relative, rounding::construction); scale && outer_ball && inner_ball) {
    return length(as_vector(relative.origin)) + *scale * inner_ball->radius <=
           outer_ball->radius * safe_share(outer, outer_ball->radius, outer_ball->sides, faceting);
  }
  return holds(outer, Corners(corners_around(*inner.shape), relative), faceting);
}

}  // namespace tenon
