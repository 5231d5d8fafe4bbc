#include "kernel/flat/manifold_mesh.hpp"

#include <map>

#include "kernel/flat/sides.hpp"
#include "kernel/support/disjoint_sets.hpp"

namespace tenon {
namespace {

Index& start_of(TriangleMesh& mesh, Index side) { return mesh.triangles[side / 3][side % 3]; }

void give_each_fan_a_point(TriangleMesh& mesh, std::span<const Index> partners) {
  DisjointSets fans(partners.size());
  for (Index side = 0; side < partners.size(); ++side) {
    if (partners[side] != no_index) fans.join(side, next_side(partners[side]));
  }
  std::vector<Point3> points;
  for (Index side = 0; side < partners.size(); ++side) {
    const Index first = fans.find(side);
    if (first == side) points.push_back(mesh.points[start_of(mesh, side)]);
    start_of(mesh, side) = first == side ? static_cast<Index>(points.size() - 1) : start_of(mesh, first);
  }
  mesh.points = std::move(points);
}

/// Wedges that are joined at both ends of their edge still share its two points. All but one get a point in between.
std::map<Index, Index> midpoints_for_shared_edges(TriangleMesh& mesh, std::span<const Index> partners) {
  const std::vector<Side> sides = sides_of(mesh.triangles);
  const Rows<Index> edges = sides_by_edge(mesh.points.size(), sides);
  std::map<Index, Index> midpoints;
  for (std::size_t edge = 0; edge < edges.size(); ++edge) {
    const Index first = edges[edge].front();
    for (const Index side : edges[edge]) {
      if (partners[side] > side || partners[side] == first) continue;
      midpoints[side] = midpoints[partners[side]] = static_cast<Index>(mesh.points.size());
      mesh.points.push_back(lerp(mesh.points[sides[side].from], mesh.points[sides[side].to], 0.5));
    }
  }
  return midpoints;
}

void split_sides(TriangleMesh& mesh, const std::map<Index, Index>& midpoints) {
  std::map<Index, Index> moved;
  for (const auto& [side, midpoint] : midpoints) {
    const Index place = moved.contains(side) ? moved[side] : side;
    Triangle half = mesh.triangles[place / 3];
    half[place % 3] = midpoint;
    start_of(mesh, next_side(place)) = midpoint;
    // The new half takes the following side with it.
    if (place == side) moved[next_side(side)] = static_cast<Index>(3 * mesh.triangles.size()) + next_side(side) % 3;
    mesh.triangles.push_back(half);
    mesh.faces.push_back(mesh.faces[side / 3]);
  }
}

}  // namespace

TriangleMesh manifold_mesh(const Polyhedron& solid) {
  TriangleMesh mesh = triangulated(solid);
  const std::vector<Index> partners = paired_sides(solid, mesh);
  give_each_fan_a_point(mesh, partners);
  split_sides(mesh, midpoints_for_shared_edges(mesh, partners));
  return mesh;
}

}  // namespace tenon
