#include "kernel/modelling/projections/projection.hpp"

#include <algorithm>

#include "kernel/base/tolerances/outlines.hpp"
#include "kernel/csg/expression/composition.hpp"
#include "kernel/geometry/outlines/contours.hpp"
#include "kernel/geometry/outlines/planar_hull.hpp"
#include "kernel/geometry/outlines/true_measures.hpp"
#include "kernel/modelling/hulls/hull.hpp"
#include "kernel/modelling/profiles/profile.hpp"
#include "kernel/modelling/profiles/upward_faces.hpp"

namespace tenon {
namespace {

Box finite_bounds(const Csg& solid) {
  const Box box = bounds(solid);
  if (!std::isfinite(largest_coordinate(box))) throw GeometryError("the solid is unbounded, and so gives no profile");
  return box;
}

/// The section just under the plane. Only a thin slab of the solid is evaluated.
Outline section_from_below(const Csg& solid, const ConstructionContext& context) {
  const Box box = finite_bounds(solid);
  if (box.empty() || box.min.z >= 0 || box.max.z < -solid.resolution * largest_coordinate(box)) return {};
  const double thickness = largest_coordinate(box) / 64;
  const Vector3 size{box.size().x + 2 * thickness, box.size().y + 2 * thickness, thickness};
  const Csg slab =
      csg_of({shapes::Block{size}, {.origin = {box.min.x - thickness, box.min.y - thickness, -thickness}}});
  return top_of(combined(Operation::intersect, {solid, slab}), 0, context);
}

/// The shadow of a primitive that stands upright, is a ball, or is convex.
std::optional<Outline> simple_shadow(const Csg& part, const ConstructionContext& context) {
  if (part.primitives.size() > 1) return std::nullopt;
  const Primitive& primitive = part.primitives.front();
  const Transform& map = primitive.placement;
  const bool upright = std::abs(map.x.z) + std::abs(map.y.z) + std::hypot(map.z.x, map.z.y) <=
                       part.resolution * std::min(length(map.x), length(map.z));
  const auto* frustum = std::get_if<shapes::Frustum>(primitive.shape.get());
  std::optional<Outline> base = base_of(*primitive.shape);
  if (frustum != nullptr) base = {{circle_contour({}, std::max(frustum->bottom, frustum->top), frustum->sides)}};
  if (upright && base) return placed_base(*base, planar_part(map), part.resolution, context);

  const auto* ball = std::get_if<shapes::Ball>(primitive.shape.get());
  if (const auto scale = similarity_scale(map, tolerances::similarity(part.resolution));
      scale && ball && keeps_curves(part, context)) {
    return Outline{{circle_contour(seen_from_above(map.origin), *scale * ball->radius)}};
  }
  if (ball != nullptr && context.purpose == Purpose::exact) {
    // The rows of the map, in a frame of their own plane, stretch a circle into the outline of the ellipsoid.
    const Vector3 across{map.x.x, map.y.x, map.z.x}, up{map.x.y, map.y.y, map.z.y};
    const Transform stretch{
        {length(across), dot(up, unit(across)), 0}, {0, length(cross(up, unit(across))), 0}, {0, 0, 1}, map.origin};
    return placed_base({{circle_contour({}, ball->radius)}}, stretch, part.resolution, context);
  }
  if (frustum == nullptr && ball == nullptr) return std::nullopt;
  PlanarHull hull;
  for (const Point3 corner : facet_corners(part, context).points) hull.add(seen_from_above(corner), true);
  return hull.outline(resolutions::script);
}

}  // namespace

Csg section(const Csg& solid, const ConstructionContext& context) {
  const Outline below = section_from_below(solid, context);
  const Outline above = section_from_below(transformed(solid, scaling({1, 1, -1})), context);
  Csg both = combined(Operation::unite, {csg_of(below), csg_of(above)});
  both.resolution = solid.resolution;
  const Outline united = outline_of(both, context);
  return csg_of(true_area(united) > true_area(below) * (1 + solid.resolution) ? united : below);
}

Csg projection(const Csg& solid, const ConstructionContext& context) {
  finite_bounds(solid);
  std::vector<Csg> shadows;
  for (const Csg& part : united_parts(solid)) {
    if (std::optional<Outline> shadow = simple_shadow(part, context)) {
      shadows.push_back(csg_of(std::move(*shadow)));
    } else {
      for (Outline& face : upward_faces(part, context)) shadows.push_back(csg_of(std::move(face)));
    }
  }
  // A single arc sends a union to the analytic evaluator, which should not have to join thousands of facets.
  const auto flat = std::stable_partition(shadows.begin(), shadows.end(), has_curves);
  if (flat != shadows.begin() && shadows.end() - flat > 1) {
    *flat = settled(combined(Operation::unite, {flat, shadows.end()}), solid.resolution, context);
    shadows.erase(flat + 1, shadows.end());
  }
  return settled(combined(Operation::unite, std::move(shadows)), solid.resolution, context);
}

}  // namespace tenon
