#include "kernel/modelling/hulls/hull_features.hpp"

#include <algorithm>

#include "kernel/base/numbers/frame.hpp"
#include "kernel/base/support/overloaded.hpp"
#include "kernel/base/tolerances/outlines.hpp"
#include "kernel/csg/analytic/evaluate.hpp"
#include "kernel/csg/expression/composition.hpp"
#include "kernel/csg/shapes/skin.hpp"
#include "kernel/geometry/curves/curve_image.hpp"
#include "kernel/geometry/outlines/contours.hpp"
#include "kernel/geometry/outlines/spans.hpp"
#include "kernel/geometry/outlines/true_sides.hpp"
#include "kernel/modelling/hulls/hull.hpp"

namespace tenon {
namespace {

bool add_round_primitive(const Primitive& primitive, double resolution, HullFeatures& features) {
  const Transform& map = primitive.placement;
  const Vector3 axis = unit(cross(map.x, map.y));
  const bool keeps_circles =
      similarity_scale({map.x, map.y, length(map.x) * axis, {}}, tolerances::similarity(resolution)).has_value();
  const auto add_circle = [&](double radius, double z) {
    if (radius == 0) return features.points.push_back(map(Point3{0, 0, z}));
    if (!keeps_circles) {
      const Span rim = arc_span({0, 0, z}, {0, 0, 1}, {radius, 0, z}, full_turn);
      return features.curves.push_back({affine_image(rim, map), axis});
    }
    features.rims.push_back({circle_about(map(Point3{0, 0, z}), axis, radius * map.x), 0, full_turn});
  };
  const auto add_outline = [&](const Outline& outline, double z) {
    const Transform level = map * translation({0, 0, z});
    for (const TrueSide& side : true_sides(outline)) {
      const bool is_rim = side.segment.sweep > 0;
      if (side.curve || (is_rim && !keeps_circles)) features.curves.push_back({span_of(side, level), axis});
      if (is_rim && keeps_circles) features.rims.push_back(span_of(side.segment, side.end, level));
      if (!is_rim) features.points.push_back(level(lifted(side.segment.start)));
    }
  };
  const Overloaded add{
      [&](const shapes::Ball& ball) {
        const std::optional<double> scale = similarity_scale(map, tolerances::similarity(resolution));
        if (scale) features.spheres.push_back({map.origin, *scale * ball.radius});
        if (!scale) features.ellipsoids.push_back(map * scaling({ball.radius, ball.radius, ball.radius}));
        return true;
      },
      [&](const shapes::Frustum& frustum) {
        add_circle(frustum.bottom, 0);
        add_circle(frustum.top, frustum.height);
        return true;
      },
      [&](const shapes::Extrusion& extrusion) {
        add_outline(extrusion.outline, 0);
        add_outline(extrusion.outline, extrusion.height);
        return std::ranges::none_of(true_sides(extrusion.outline),
                                    [](const TrueSide& side) { return !side.curve && side.segment.approximate; });
      },
      [&](const shapes::Revolution& revolution) {
        for (const Contour& contour : revolution.outline.contours) {
          for (const Segment& segment : contour) add_circle(segment.start.x, segment.start.y);
        }
        return revolution.degrees == 360 && !has_arcs(revolution.outline) && !is_approximate(revolution.outline);
      },
      [](const auto& /*flat*/) { return false; },
  };
  return std::visit(add, *primitive.shape);
}

/// A convex solid with a skin is ruled between its edges, and so is their hull.
bool add_convex_skin(const Primitive& primitive, double resolution, HullFeatures& features) {
  const auto* mesh = std::get_if<shapes::Mesh>(primitive.shape.get());
  if (mesh == nullptr || !mesh->skin || mesh->form != shapes::Mesh::Form::convex ||
      std::ranges::any_of(mesh->skin->walls, &Skin::Wall::approximate)) {
    return false;
  }
  for (const Span& edge : mesh->skin->edges) {
    const Span placed = on_principal_axes(affine_image(edge, primitive.placement), tolerances::similarity(resolution));
    if (placed.curve.kind == CurveKind::line) {
      features.points.insert(features.points.end(), {placed.point(0), placed.point(1)});
    } else {
      (placed.curve.kind == CurveKind::circle ? features.rims : features.other_curves).push_back(placed);
    }
  }
  // The corners of the walls include an apex, which no edge need reach.
  for (const Skin::Wall& wall : mesh->skin->walls) {
    for (const double t : {wall.t.from, wall.t.to})
      features.points.push_back(primitive.placement(wall.chart.point(wall.s.from, t)));
  }
  return true;
}

/// Whether a line runs through each point of its faces, so that only edges can stand out of a Boolean with it.
bool is_ruled(const Shape& shape) {
  if (const auto* frustum = std::get_if<shapes::Frustum>(&shape)) return frustum->bottom > 0 && frustum->top > 0;
  if (const auto* mesh = std::get_if<shapes::Mesh>(&shape)) return !mesh->approximate;
  return std::holds_alternative<shapes::Block>(shape) || std::holds_alternative<shapes::Halfspace>(shape) ||
         std::holds_alternative<shapes::Extrusion>(shape);
}

/// The normal of the planes in which all its curved primitives end, if they are parallel.
std::optional<Vector3> common_axis(const Csg& solid) {
  std::optional<Vector3> axis;
  for (const Primitive& primitive : solid.primitives) {
    if (!has_curves({{primitive}, {Term{}}})) continue;
    const Vector3 own = unit(cross(primitive.placement.x, primitive.placement.y));
    if (axis && length(cross(*axis, own)) > margins::pair * solid.resolution) return std::nullopt;
    axis = own;
  }
  return axis;
}

/// The edges of a Boolean of ruled primitives.
bool add_ruled_boolean(const Csg& solid, const ConstructionContext& context, HullFeatures& features) {
  if (context.purpose != Purpose::exact ||
      !std::ranges::all_of(solid.primitives, [](const Primitive& primitive) { return is_ruled(*primitive.shape); })) {
    return false;
  }
  const auto [brep, fallbacks, effort] = evaluate_brep(solid, context.faceting, context.cancellation);
  if (!fallbacks.empty()) return false;
  for (const Vertex& vertex : brep.vertices) features.points.push_back(vertex.point);
  const std::optional<Vector3> axis = common_axis(solid);
  for (const Edge& edge : brep.edges) {
    if (!edge.curve || brep[edge.curve].curve.kind == CurveKind::line) continue;
    const Span& span = brep[edge.curve];
    if (span.curve.kind == CurveKind::circle) {
      features.rims.push_back(span);
    } else if (axis &&
               bounds(transformed(inverse(frame_along(*axis, {})), span)).size().z <= margins::box * brep.tolerance) {
      features.curves.push_back({span, *axis});
    } else {
      features.other_curves.push_back(span);
    }
  }
  return true;
}

}  // namespace

HullFeatures HullFeatures::copied_to(std::span<const Vector3> shifts) const {
  HullFeatures copies;
  for (const Vector3 shift : shifts) {
    for (const Point3 point : points) copies.points.push_back(point + shift);
    for (const Span& rim : rims) copies.rims.push_back(transformed(translation(shift), rim));
    for (const auto& [span, normal] : curves) copies.curves.push_back({transformed(translation(shift), span), normal});
    for (const HullFeatures::Ball& sphere : spheres) copies.spheres.push_back({sphere.centre + shift, sphere.radius});
    for (const Span& curve : other_curves) copies.other_curves.push_back(transformed(translation(shift), curve));
    for (const Transform& ellipsoid : ellipsoids) copies.ellipsoids.push_back(translation(shift) * ellipsoid);
  }
  return copies;
}

std::vector<Point3> HullFeatures::centres() const {
  std::vector<Point3> all = points;
  for (const Span& rim : rims) all.push_back(rim.curve.origin);
  for (const FlatCurve& curve : curves) all.push_back(curve.span.point(0));
  for (const HullFeatures::Ball& sphere : spheres) all.push_back(sphere.centre);
  return all;
}

std::optional<HullFeatures> hull_features(const Csg& solid, const ConstructionContext& context) {
  HullFeatures features;
  for (const Csg& part : united_parts(solid)) {
    if (part.primitives.size() == 1 && add_convex_skin(part.primitives.front(), part.resolution, features)) continue;
    if (has_curves(part)) {
      const bool is_known = part.primitives.size() > 1
                                ? add_ruled_boolean(part, context, features)
                                : add_round_primitive(part.primitives.front(), part.resolution, features);
      if (!is_known) return std::nullopt;
      continue;
    }
    const FacetCorners corners = facet_corners(part, context);
    if (corners.approximate) return std::nullopt;
    features.points.insert(features.points.end(), corners.points.begin(), corners.points.end());
  }
  // A mesh has the hull of the chords of such curves.
  if (context.purpose == Purpose::mesh && !features.curves.empty()) return std::nullopt;
  return features;
}

}  // namespace tenon
