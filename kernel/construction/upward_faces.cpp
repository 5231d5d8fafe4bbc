#include "kernel/construction/upward_faces.hpp"

#include <algorithm>

#include "kernel/construction/contours.hpp"

namespace tenon {
namespace {

/// A face that leans less than this from the vertical casts no shadow.
constexpr double upright = 1e-9;

bool is_wanted(const Plane& plane, Point3 point, std::optional<double> height, double tolerance) {
  if (!height) return plane.normal.z > upright;
  return plane.normal.z > 1 - upright && std::abs(point.z - *height) <= 4 * tolerance;
}

/// The sides of the faces that stand in for curved surfaces, each as its two points; sorted.
std::vector<std::pair<Index, Index>> approximate_sides(const Polyhedron& solid) {
  std::vector<std::pair<Index, Index>> sides;
  for (const Polyhedron::Face& face : solid.faces) {
    if (!face.approximate) continue;
    for (Index row = face.first_loop; row < face.first_loop + face.loop_count; ++row) {
      const auto loop = solid.loops[row];
      for (std::size_t side = 0; side < loop.size(); ++side) {
        sides.emplace_back(std::minmax(loop[side], loop[(side + 1) % loop.size()]));
      }
    }
  }
  std::ranges::sort(sides);
  return sides;
}

std::vector<Outline> faceted_faces(const Polyhedron& solid, std::optional<double> height) {
  const auto on_curves = approximate_sides(solid);
  std::vector<Outline> faces;
  for (const Polyhedron::Face& face : solid.faces) {
    if (!is_wanted(face.plane, solid.points[solid.loops[face.first_loop].front()], height, solid.tolerance)) continue;
    Outline& outline = faces.emplace_back();
    for (Index row = face.first_loop; row < face.first_loop + face.loop_count; ++row) {
      const auto loop = solid.loops[row];
      Contour& contour = outline.contours.emplace_back();
      for (std::size_t side = 0; side < loop.size(); ++side) {
        const std::pair<Index, Index> ends = std::minmax(loop[side], loop[(side + 1) % loop.size()]);
        contour.push_back({.start = seen_from_above(solid.points[loop[side]]),
                           .approximate = std::ranges::binary_search(on_curves, ends)});
      }
    }
  }
  return faces;
}

}  // namespace

std::vector<Outline> upward_faces(const Csg& solid, const ConstructionContext& context, std::optional<double> height) {
  return faceted_faces(boundary_of(solid, context), height);
}

}  // namespace tenon
