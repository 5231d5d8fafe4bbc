#include "eval/openscad/flat_faces.hpp"

#include <algorithm>
#include <map>
#include <tuple>

#include "kernel/csg/csg.hpp"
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

/// Whether `d` lies clearly inside the circle through a counter-clockwise triangle.
bool is_in_circle(Point2 a, Point2 b, Point2 c, Point2 d) {
  const auto term = [&](Point2 first, Point2 second, Point2 third) {
    return dot(first - d, first - d) * cross(second - d, third - d);
  };
  const std::array terms{term(a, b, c), term(b, c, a), term(c, a, b)};
  return terms[0] + terms[1] + terms[2] > 1e-9 * (std::abs(terms[0]) + std::abs(terms[1]) + std::abs(terms[2]));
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
    if (!can_flip || !is_in_circle(points[a], points[b], points[c], points[d])) continue;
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
  if (polygon.size() == 4 && is_convex(corners, loop[0])) {
    // Corners on one circle leave the choice to the order of OpenSCAD's sweep.
    std::ranges::sort(loop.items, {}, [&](Index corner) { return std::tuple(corners[corner].x, corners[corner].y); });
    const Index from = loop.items[1];
    triangles = {{from, (from + 1) % 4, (from + 2) % 4}, {from, (from + 2) % 4, (from + 3) % 4}};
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
