#include "kernel/csg/shapes/shape.hpp"

#include <cmath>

#include "kernel/base/support/overloaded.hpp"
#include "kernel/base/tolerances/policy.hpp"
#include "kernel/boundary/rays/indexed_brep.hpp"
#include "kernel/csg/shapes/skin.hpp"
#include "kernel/geometry/curves/curve_image.hpp"
#include "kernel/geometry/outlines/contours.hpp"

namespace tenon {
namespace {

/// Covers the few roundings in the formulas below.
Box rounded_outward(const Box& box) {
  return box.empty() ? box : grown(box, rounding::formula * largest_coordinate(box));
}

/// Around centre + u cos t + v sin t + w s, for all unit vectors (cos t, sin t, s).
Box ellipsoid_bounds(Point3 centre, Vector3 u, Vector3 v, Vector3 w = {}) {
  const Vector3 reach{length({u.x, v.x, w.x}), length({u.y, v.y, w.y}), length({u.z, v.z, w.z})};
  return {centre - reach, centre + reach};
}

Box circle_bounds(const Transform& placement, double radius, double z) {
  return ellipsoid_bounds(placement(Point3{0, 0, z}), radius * placement.x, radius * placement.y);
}

Box halfspace_bounds(const Transform& placement) {
  Box box = Box::everything();
  const Vector3 normal = transformed_normal(placement, {0, 0, 1});
  const std::size_t axis = dominant_axis(normal);
  if (normal[(axis + 1) % 3] == 0 && normal[(axis + 2) % 3] == 0) {
    (normal[axis] > 0 ? box.max : box.min)[axis] = placement.origin[axis];
  }
  return box;
}

Box mesh_bounds(const shapes::Mesh& mesh, const Transform& placement) {
  Box box;
  for (const Point3 point : mesh.boundary.points) box.include(placement(point));
  if (!mesh.skin) return box;
  if (mesh.skin->is_ruled) {
    for (const Span& edge : mesh.skin->edges) box.include(bounds(affine_image(edge, placement)));
  }
  return grown(box, mesh.skin->sag * length({length(placement.x), length(placement.y), length(placement.z)}));
}

}  // namespace

Box bounds(const Shape& shape, const Transform& placement) {
  return std::visit(
      Overloaded{[&](const shapes::Block& block) {
                   return transformed(placement, Box{{}, as_point(block.size)});
                 },
                 [&](const shapes::Frustum& frustum) {
                   Box box = circle_bounds(placement, frustum.bottom, 0);
                   box.include(circle_bounds(placement, frustum.top, frustum.height));
                   return rounded_outward(box);
                 },
                 [&](const shapes::Ball& ball) {
                   return rounded_outward(ellipsoid_bounds(placement.origin, ball.radius * placement.x,
                                                           ball.radius * placement.y, ball.radius * placement.z));
                 },
                 [&](const shapes::Halfspace&) { return halfspace_bounds(placement); },
                 [&](const shapes::Extrusion& extrusion) {
                   Box box = bounds(extrusion.outline);
                   box.max.z = extrusion.height;
                   return transformed(placement, rounded_outward(box));
                 },
                 [&](const shapes::Revolution& revolution) {
                   const Box profile = bounds(revolution.outline);
                   if (profile.empty()) return profile;
                   Box box = circle_bounds(placement, profile.max.x, profile.min.y);
                   box.include(circle_bounds(placement, profile.max.x, profile.max.y));
                   return rounded_outward(box);
                 },
                 [&](const shapes::Mesh& mesh) { return rounded_outward(mesh_bounds(mesh, placement)); },
                 [&](const shapes::Boundary& boundary) { return transformed(placement, boundary.solid->box); }},
      shape);
}

}  // namespace tenon
