#include "eval/openscad/flat_faces.hpp"

#include <algorithm>
#include <map>
#include <tuple>

#include "kernel/construction/contours.hpp"
#include "kernel/csg/csg.hpp"
#include "kernel/numbers/angle.hpp"
#include "kernel/planar/triangulate.hpp"

namespace tenon {
namespace {

bool is_flat(std::span<const Point3> points, std::span<const Index> polygon) {
  const Plane plane = plane_of(points, polygon);
  return std::ranges::all_of(polygon, [&](Index corner) {
    return std::abs(plane.height(points[corner])) <= resolutions::six_digits * length(as_vector(points[corner]));
  });
}

/// OpenSCAD looks along the main axis of a large triangle of the corners, and not of the polygon's mean normal.
std::size_t viewing_axis(std::span<const Point3> points, std::span<const Index> polygon) {
  Box box;
  for (const Index corner : polygon) box.include(points[corner]);
  const std::size_t longest = dominant_axis(box.size());
  const auto [low, high] = std::ranges::minmax(polygon, {}, [&](Index corner) { return points[corner][longest]; });
  const auto normal = [&, from = low, to = high](Index corner) {
    return cross(points[from] - points[to], points[corner] - points[to]);
  };
  return dominant_axis(normal(std::ranges::max(polygon, {}, [&](Index corner) { return length(normal(corner)); })));
}

/// Whether the triangles a, b, c and b, a, d are clearly not Delaunay's. OpenSCAD allows a hundredth of a radian.
bool should_flip(Point2 a, Point2 b, Point2 c, Point2 d) {
  return degrees_between(a - c, b - c) + degrees_between(b - d, a - d) > to_degrees(pi + 0.01);
}

/// The triangles of a sweep from right to left. They stand wherever corners lie on one circle.
std::vector<Triangle> swept_triangles(std::span<const Point2> convex) {
  const auto count = static_cast<Index>(convex.size());
  const auto place = [](Point2 corner) { return std::tuple(corner.x, -corner.y); };
  auto first = static_cast<Index>(std::ranges::max_element(convex, {}, place) - convex.begin());
  Index last = first;
  std::vector<Triangle> triangles;
  for (Index swept = 1; swept < count; ++swept) {
    const Index before = (first + count - 1) % count;
    const Index after = (last + 1) % count;
    const bool takes_before = place(convex[before]) > place(convex[after]);
    if (first != last) triangles.push_back({first, last, takes_before ? before : after});
    (takes_before ? first : last) = takes_before ? before : after;
  }
  return triangles;
}

/// Lawson's flips.
std::vector<Triangle> made_delaunay(std::span<const Point2> points, std::span<const Triangle> triangles) {
  std::map<std::pair<Index, Index>, Index> apex;
  std::vector<std::pair<Index, Index>> pending;
  const auto add = [&](const Triangle& triangle) {
    for (std::size_t side = 0; side < 3; ++side) {
      apex[pending.emplace_back(triangle[side], triangle[(side + 1) % 3])] = triangle[(side + 2) % 3];
    }
  };
  std::ranges::for_each(triangles, add);
  if (apex.size() != 3 * triangles.size()) return {triangles.begin(), triangles.end()};
  while (!pending.empty()) {
    const auto [a, b] = pending.back();
    pending.pop_back();
    if (!apex.contains({a, b}) || !apex.contains({b, a})) continue;
    const Index c = apex[{a, b}];
    const Index d = apex[{b, a}];
    const bool can_flip = cross(points[d] - points[a], points[c] - points[a]) > 0 &&
                          cross(points[c] - points[b], points[d] - points[b]) > 0 && !apex.contains({c, d});
    if (!can_flip || !should_flip(points[a], points[b], points[c], points[d])) continue;
    apex.erase({a, b});
    apex.erase({b, a});
    add({a, d, c});
    add({b, c, d});
  }
  std::vector<Triangle> flipped;
  for (const auto& [side, third] : apex) {
    if (side.first < std::min(side.second, third)) flipped.push_back({side.first, side.second, third});
  }
  return flipped;
}

/// Over positions in the polygon.
std::vector<Triangle> triangles_of(std::span<const Point3> points, std::span<const Index> polygon) {
  const std::size_t axis = viewing_axis(points, polygon);
  const double handedness = area_vector(points, polygon)[axis] < 0 ? -1 : 1;
  std::vector<Point2> corners;
  Rows<Index> loop;
  for (const Index corner : polygon) {
    loop.items.push_back(static_cast<Index>(corners.size()));
    corners.push_back({points[corner][(axis + 1) % 3], handedness * points[corner][(axis + 2) % 3]});
  }
  loop.end_row();
  std::vector<Triangle> triangles;
  if (is_convex(corners, loop[0])) {
    triangles = swept_triangles(corners);
  } else {
    triangulate(corners, loop, triangles);
  }
  return made_delaunay(corners, triangles);
}

}  // namespace

Rows<Index> flat_faces(const PolygonMesh& mesh) {
  Rows<Index> faces;
  for (std::size_t face = 0; face < mesh.polygons.size(); ++face) {
    const auto polygon = mesh.polygons[face];
    if (polygon.size() <= 3 || is_flat(mesh.points, polygon)) {
      faces.add(polygon);
      continue;
    }
    for (const auto [a, b, c] : triangles_of(mesh.points, polygon)) faces.add({polygon[a], polygon[b], polygon[c]});
  }
  return faces;
}

}  // namespace tenon
