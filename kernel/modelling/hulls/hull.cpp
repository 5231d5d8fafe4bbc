#include "kernel/modelling/hulls/hull.hpp"

#include <algorithm>
#include <array>

#include "kernel/base/support/limits.hpp"
#include "kernel/csg/expression/alignment.hpp"
#include "kernel/csg/expression/composition.hpp"
#include "kernel/csg/shapes/facets.hpp"
#include "kernel/geometry/outlines/contours.hpp"
#include "kernel/geometry/outlines/planar_hull.hpp"
#include "kernel/geometry/outlines/true_measures.hpp"
#include "kernel/geometry/outlines/true_sides.hpp"
#include "kernel/modelling/hulls/convex_hull.hpp"
#include "kernel/modelling/hulls/curve_hull.hpp"
#include "kernel/modelling/hulls/round_hull.hpp"
#include "kernel/modelling/hulls/wrapping/wrapped_hull.hpp"
#include "kernel/modelling/profiles/profile.hpp"

namespace tenon {
namespace {

void add_primitive_corners(const Csg& part, const Faceting& faceting, FacetCorners& corners) {
  const Shape& shape = *part.primitives.front().shape;
  if (std::holds_alternative<shapes::Halfspace>(shape))
    throw GeometryError("a half-space is unbounded, and has no hull");
  const Alignment alignment = aligned(part, faceting, largest_coordinate(bounds(part))).front();
  const auto add = [&](const PolygonMesh& mesh) {
    for (const Point3 point : mesh.points) corners.points.push_back(alignment.placement(point));
  };
  if (const auto* mesh = std::get_if<shapes::Mesh>(&shape)) {
    add(mesh->boundary);
    corners.approximate = corners.approximate || mesh->approximate;
    return;
  }
  const Facets facets = facets_of(shape, alignment.faceting, alignment.sides, part.resolution);
  add(facets.mesh);
  corners.approximate = corners.approximate || std::ranges::any_of(facets.flats, &Flat::approximate);
}

bool has_skin(const Primitive& primitive) {
  const auto* mesh = std::get_if<shapes::Mesh>(primitive.shape.get());
  return mesh != nullptr && mesh->skin;
}

}  // namespace

FacetCorners facet_corners(const Csg& solid, const ConstructionContext& context) {
  FacetCorners corners;
  for (const Csg& part : united_parts(solid)) {
    context.cancellation.check();
    if (part.primitives.size() == 1) {
      add_primitive_corners(part, context.faceting, corners);
    } else {
      const Polyhedron boundary = boundary_of(part, context);
      corners.points.insert(corners.points.end(), boundary.points.begin(), boundary.points.end());
      corners.approximate = corners.approximate || std::ranges::any_of(boundary.faces, &Polyhedron::Face::approximate);
    }
    check_facet_count(static_cast<double>(corners.points.size()), "the hull");
  }
  return corners;
}

Csg hull_of_copies(const Csg& solid, std::span<const Vector3> shifts, const ConstructionContext& context) {
  std::optional<HullFeatures> features;
  if (keeps_curves(solid, context) || std::ranges::any_of(solid.primitives, has_skin))
    features = hull_features(solid, context);
  if (features) {
    features = features->copied_to(shifts);
    if (std::optional<Csg> round = round_hull(*features, solid.resolution, context)) return std::move(*round);
  }
  const FacetCorners corners = facet_corners(solid, context);
  check_facet_count(static_cast<double>(corners.points.size() * shifts.size()), "the hull");
  std::vector<Point3> points;
  points.reserve(corners.points.size() * shifts.size());
  for (const Vector3 shift : shifts) {
    for (const Point3 corner : corners.points) points.push_back(corner + shift);
  }
  const Csg facets = convex_solid(points, solid.resolution, corners.approximate);
  if (!features || context.purpose == Purpose::mesh || !context.wraps_hulls) return facets;
  return wrapped_hull(*features, facets, solid.resolution, context).value_or(facets);
}

Csg solid_hull(const Csg& solid, const ConstructionContext& context) {
  return hull_of_copies(solid, std::array{Vector3{}}, context);
}

Csg profile_hull(const Csg& profile, const ConstructionContext& context) {
  Outline all;
  for (const Csg& part : united_parts(profile))
    std::ranges::move(outline_of(part, context).contours, std::back_inserter(all.contours));
  if (has_true_curves(all) && is_exact(all)) {
    std::vector<Point2> corners;
    std::vector<Span> curves;
    for (const TrueSide& side : true_sides(all)) {
      corners.push_back(side.end);
      if (side.curve || side.segment.sweep > 0) curves.push_back(span_of(side));
    }
    const double tolerance = profile.resolution * largest_coordinate(bounds(all));
    return csg_of(Outline{{curve_hull(corners, curves, tolerance, context.faceting.tolerance)}});
  }
  PlanarHull hull;
  hull.add(all);
  return csg_of(hull.outline(profile.resolution));
}

}  // namespace tenon
