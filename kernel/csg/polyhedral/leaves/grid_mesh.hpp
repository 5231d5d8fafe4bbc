#pragma once

#include <optional>

#include "kernel/base/support/box_tree.hpp"
#include "kernel/csg/polyhedral/exact/vertex.hpp"
#include "kernel/csg/shapes/facets.hpp"

namespace tenon::polyhedral {

/// Two spheres about one centre, with all of a convex mesh's boundary between them.
struct BoundingSpheres {
  Point3 centre;
  double inner = 0, outer = infinity;

  /// Whether the box is inside the mesh, if the spheres can tell.
  std::optional<bool> holds(const Box& box) const;

  /// The same for a polygon within that box.
  std::optional<bool> holds(std::span<const Corner> polygon, const Box& box) const;
};

/// What all the placed copies of a mesh share, in its own coordinates.
struct MeshIndex {
  BoxTree tree;  ///< Over the polygons.
  BoundingSpheres spheres;
  /// For each polygon, or for none. One that is not tangled has the inside behind it and the outside in front.
  std::vector<bool> is_tangled;
  std::size_t tangled_count = 0;
};

/// A placed mesh. Its points are rounded to the grid as they are asked for, and each polygon is a fan of triangles with
/// exact planes through those points, so it is exactly closed and a copy takes no memory.
class GridMesh {
 public:
  GridMesh(const Facets& facets, const MeshIndex& index, const Transform& to_grid);

  const BoxTree& tree() const { return index_->tree; }
  const BoundingSpheres& spheres() const { return spheres_; }
  bool may_cross_itself() const { return index_->tangled_count > 0; }
  bool is_all_tangled() const { return index_->tangled_count == facets_->mesh.polygons.size(); }
  bool is_tangled(Index polygon) const { return may_cross_itself() && index_->is_tangled[polygon]; }

  /// A box on the grid around whatever lies in a box of the tree.
  Box placed(const Box& box) const {
    const Point3 centre = to_grid_(box.centre());
    const Vector3 reach = half_stretch_(box.size()) + Vector3{2, 2, 2};
    return {centre - reach, centre + reach};
  }

  /// How far a placed box reaches from its centre in a direction, for each unit of its own size.
  Vector3 spread_along(Vector3 direction) const {
    return absolute({dot(direction, to_grid_.x), dot(direction, to_grid_.y), dot(direction, to_grid_.z)}) / 2;
  }

  Index corner_count(Index polygon) const { return static_cast<Index>(facets_->mesh.polygons[polygon].size()); }

  /// Corners run counter-clockwise seen from outside, also if the placement mirrors.
  Index point_at(Index polygon, Index position) const {
    const std::span<const Index> corners = facets_->mesh.polygons[polygon];
    return corners[mirrored_ && position > 0 ? corners.size() - position : position];
  }
  Point3 point(Index index) const { return on_grid(to_grid_(facets_->mesh.points[index])); }
  Point3 corner(Index polygon, Index position) const { return point(point_at(polygon, position)); }

  Box box_of(Index polygon) const {
    Box box;
    for (Index position = 0; position < corner_count(polygon); ++position) box.include(corner(polygon, position));
    return box;
  }

  /// Calls `visit(triangle, number)` for the fan of a polygon. No two triangles of the mesh have the same number.
  template <typename Visit>
  void for_each_triangle(Index polygon, const Visit& visit) const {
    GridTriangle triangle{corner(polygon, 0), {}, corner(polygon, 1)};
    for (Index position = 2; position < corner_count(polygon); ++position) {
      triangle = {triangle[0], triangle[2], corner(polygon, position)};
      visit(triangle, facets_->mesh.polygons.starts[polygon] + position);
    }
  }

  /// Whether any polygon may meet the box.
  bool comes_near(const Box& box) const;

 private:
  const Facets* facets_;
  const MeshIndex* index_;
  Transform to_grid_;
  Transform half_stretch_;
  BoundingSpheres spheres_;
  bool mirrored_;
};

}  // namespace tenon::polyhedral
