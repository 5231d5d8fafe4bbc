#include "kernel/csg/analytic/model/primitive_boundary.hpp"

#include "kernel/base/support/overloaded.hpp"
#include "kernel/base/tolerances/leaves.hpp"
#include "kernel/boundary/trimming/affine_image.hpp"
#include "kernel/csg/analytic/model/free_boundaries.hpp"
#include "kernel/csg/analytic/model/leaf_faces.hpp"
#include "kernel/csg/analytic/model/swept_boundaries.hpp"
#include "kernel/csg/polyhedral/evaluate.hpp"
#include "kernel/geometry/outlines/contours.hpp"
#include "kernel/geometry/outlines/true_sides.hpp"

namespace tenon::analytic {
namespace {

Outline meridian_of(const shapes::Frustum& frustum) {
  return {{{{{0, 0}}, {{frustum.bottom, 0}}, {{frustum.top, frustum.height}}, {{0, frustum.height}}}}};
}

Outline meridian_of(const shapes::Ball& ball) { return {{{{{0, -ball.radius}, 180}, {{0, ball.radius}}}}}; }

/// The polyhedral evaluator undoes any overlap of the mesh with itself, and joins its coplanar polygons.
PrimitiveBoundary mesh_boundary(const Primitive& primitive, double resolution, Cancellation cancellation) {
  const Polyhedron solid =
      evaluate_polyhedral({{primitive}, {{Operation::primitive, 0}}, resolution}, {}, cancellation, Contacts::unmarked);
  PrimitiveBoundary boundary;
  for (const Polyhedron::Face& face : solid.faces) {
    cancellation.check();
    std::vector<std::vector<Point3>> loops(face.loop_count);
    for (Index loop = 0; loop < face.loop_count; ++loop) {
      const std::span<const Index> corners = solid.loops[face.first_loop + loop];
      for (std::size_t corner = 0; corner < corners.size(); ++corner) {
        const Index from = corners[corner];
        const Index to = corners[(corner + 1) % corners.size()];
        loops[loop].push_back(solid.points[from]);
        if (from < to) boundary.edges.push_back(straight_span(solid.points[from], solid.points[to]));
      }
    }
    add_polygon(boundary, loops, face.plane.normal, face.approximate);
  }
  return boundary;
}

PrimitiveBoundary halfspace_boundary(const Transform& placement) {
  const Vector3 normal = transformed_normal(placement, {0, 0, 1});
  const Surface surface = flat_surface(placement.origin, normal);
  return {{{.own_surface = surface, .box = Box::everything()}}};
}

}  // namespace

Roundness roundness(const Primitive& primitive, double resolution) {
  const auto round_if_similar = [&](const Transform& map) {
    return similarity_scale(map, tolerances::distortion(resolution)) ? Roundness::round : Roundness::free_form;
  };
  const Transform& whole = primitive.placement;
  const Transform across{whole.x, whole.y, length(whole.x) * unit(whole.z), {}};
  return std::visit(
      Overloaded{[&](const shapes::Frustum&) { return round_if_similar(across); },
                 [&](const shapes::Ball&) { return round_if_similar(whole); },
                 [&](const shapes::Extrusion& extrusion) {
                   if (has_true_curves(extrusion.outline)) return Roundness::free_form;
                   return has_arcs(extrusion.outline) ? round_if_similar(across) : Roundness::flat;
                 },
                 [&](const shapes::Revolution& revolution) {
                   if (has_true_curves(revolution.outline)) return Roundness::free_form;
                   return round_if_similar(has_arcs(revolution.outline) ? whole : across);
                 },
                 [&](const shapes::Boundary& boundary) {
                   if (boundary.stand_in || !boundary.solid->is_curved) return Roundness::flat;
                   const double allowed = tolerances::distortion(resolution);
                   return has_plain_image(boundary.solid->brep, whole, allowed) ? Roundness::round
                                                                                : Roundness::free_form;
                 },
                 [](const shapes::Mesh& mesh) { return mesh.skin ? Roundness::free_form : Roundness::flat; },
                 [](const auto&) { return Roundness::flat; }},
      *primitive.shape);
}

PrimitiveBoundary primitive_boundary(const Primitive& primitive, double resolution, double mesh_resolution,
                                     double tolerance, Cancellation cancellation) {
  const Transform& placement = primitive.placement;
  const bool is_free = roundness(primitive, resolution) == Roundness::free_form;
  const Exactness exactness{tolerances::distortion(resolution), tolerance};
  const auto revolved = [&](const Outline& outline, double degrees) {
    return is_free ? free_revolved_boundary(outline, degrees, placement, exactness)
                   : revolved_boundary(outline, degrees, placement, tolerance);
  };
  return std::visit(
      Overloaded{[&](const shapes::Block& block) {
                   const auto [x, y, z] = block.size;
                   return extruded_boundary({{{{{0, 0}}, {{x, 0}}, {{x, y}}, {{0, y}}}}}, z, placement);
                 },
                 [&](const shapes::Frustum& frustum) { return revolved(meridian_of(frustum), 360); },
                 [&](const shapes::Ball& ball) { return revolved(meridian_of(ball), 360); },
                 [&](const shapes::Halfspace&) { return halfspace_boundary(placement); },
                 [&](const shapes::Extrusion& extrusion) {
                   return is_free ? free_extruded_boundary(extrusion.outline, extrusion.height, placement, exactness)
                                  : extruded_boundary(extrusion.outline, extrusion.height, placement);
                 },
                 [&](const shapes::Revolution& revolution) { return revolved(revolution.outline, revolution.degrees); },
                 [&](const shapes::Mesh& mesh) {
                   return mesh.skin ? skin_boundary(*mesh.skin, placement, exactness)
                                    : mesh_boundary(primitive, mesh_resolution, cancellation);
                 },
                 [&](const shapes::Boundary& boundary) {
                   return boundary.stand_in ? mesh_boundary(primitive, mesh_resolution, cancellation)
                                            : leaf_faces(boundary.solid, placement, tolerances::distortion(resolution));
                 }},
      *primitive.shape);
}

}  // namespace tenon::analytic
