#include "kernel/modelling/profiles/upward_faces.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "kernel/base/tolerances/policy.hpp"
#include "kernel/boundary/measures/measures.hpp"
#include "kernel/csg/analytic/evaluate.hpp"
#include "kernel/csg/analytic/stand_ins.hpp"
#include "kernel/csg/expression/composition.hpp"
#include "kernel/geometry/outlines/contours.hpp"
#include "kernel/geometry/outlines/spans.hpp"
#include "kernel/geometry/surfaces/tiling.hpp"

namespace tenon {
namespace {

bool is_wanted(Vector3 normal, Point3 point, std::optional<double> height, double tolerance) {
  if (!height) return normal.z > angles::same;
  return normal.z > 1 - angles::same && std::abs(point.z - *height) <= margins::box * tolerance;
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
    if (!is_wanted(face.plane.normal, solid.points[solid.loops[face.first_loop].front()], height, solid.tolerance))
      continue;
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

/// Appends an edge as it is seen from above. One beside a facet only stands in for the true curve.
void add_edge(const Brep& brep, CoedgeId coedge, const Transform& motion, const Faceting& faceting, Contour& contour) {
  Leg leg = leg_of(brep, coedge);
  if (motion != Transform{}) leg = {transformed(motion, leg.span), motion(leg.start), motion(leg.end)};
  leg.approximate = brep[brep.face_of(brep[coedge].partner)].approximate;
  append_leg(leg, faceting.tolerance, contour);
}

bool stands_upright(const Surface& surface) {
  return surface.is_turned_line() && std::abs(surface.z.z) > 1 - angles::same;
}

/// Whether it is a free form whose normals are all level, like that of a curve that was extruded straight up.
bool is_upright_wall(const Surface& surface) {
  const Tiling* tiling = surface.tiling();
  return tiling != nullptr && std::ranges::all_of(tiling->tiles_in(tiling->box()), [&](const Tiling::Tile* tile) {
           return std::ranges::all_of(std::array{0.1, 0.4, 0.8}, [&](double share) {
             const auto& [u, v] = tile->window;
             const Jet jet = surface.jet({std::lerp(u.from, u.to, share), std::lerp(v.from, v.to, share)});
             return std::abs(unit(cross(jet.by_u, jet.by_v)).z) <= angles::same;
           });
         });
}

/// Whether each face looks up all over or nowhere, so that the shadow's outline runs along edges.
bool has_no_silhouettes(const Brep& brep) {
  return std::ranges::all_of(brep.faces, [](const Face& face) {
    return face.surface.is_flat() || stands_upright(face.surface) || is_upright_wall(face.surface);
  });
}

/// The flat faces and upright cones that look up, or that look down if `way` is -1.
std::vector<Outline> true_faces(const Brep& brep, std::optional<double> height, const Faceting& faceting,
                                double way = 1) {
  std::vector<Outline> faces;
  for (Index index = 0; index < brep.faces.size(); ++index) {
    const Face& face = brep.faces[index];
    const Surface& surface = face.surface;
    if (!surface.is_flat() && (height || !surface.domain().has_apexes || !stands_upright(surface))) continue;
    const Vector3 normal = (face.reversed ? -way : way) * surface.normal(surface.point({0, 1}));
    if (!is_wanted(normal, brep[brep.start(brep[face.first_loop].first)].point, height, brep.tolerance)) continue;
    for (Contour& contour : faces.emplace_back(outline_of_face(brep, FaceId(index), {}, faceting)).contours) {
      if (way < 0) contour = reversed(contour);
    }
  }
  return faces;
}

/// Whether all of a solid lies over or under these faces of its boundary.
bool hide_solid(const std::vector<Outline>& faces, const Csg& solid, const Brep& brep,
                const ConstructionContext& context) {
  const Box box = bounds(brep);
  Box covered;
  for (const Outline& face : faces) covered.include(bounds(face));
  covered = grown(covered, margins::box * brep.tolerance);
  if (faces.empty() || box.min.x < covered.min.x || box.min.y < covered.min.y || box.max.x > covered.max.x ||
      box.max.y > covered.max.y)
    return false;
  std::vector<Csg> operands{solid};
  for (const Outline& face : faces)
    operands.push_back(transformed(csg_of(face, 3 * box.size().z), translation({0, 0, box.min.z - box.size().z})));
  return evaluate_brep(combined(Operation::subtract, std::move(operands)), context.faceting, context.cancellation)
      .brep.faces.empty();
}

}  // namespace

Outline outline_of_face(const Brep& brep, FaceId face, const Transform& motion, const Faceting& faceting) {
  Outline outline;
  for (Index loop = 0; loop < brep[face].loop_count; ++loop) {
    std::vector<Contour> open(1);
    std::vector<CoedgeId> seams;
    brep.each_coedge(LoopId(brep[face].first_loop.index + loop), [&](CoedgeId coedge) {
      if (brep.face_of(brep[coedge].partner) != face) return add_edge(brep, coedge, motion, faceting, open.back());
      if (seams.empty() || seams.back() != coedge) {
        seams.push_back(brep[coedge].partner);
        open.emplace_back();
        return;
      }
      seams.pop_back();
      outline.contours.push_back(std::move(open.back()));
      open.pop_back();
    });
    outline.contours.push_back(std::move(open.front()));
  }
  std::erase_if(outline.contours, [](const Contour& contour) { return contour.empty(); });
  return outline;
}

Leg leg_of(const Brep& brep, CoedgeId coedge) {
  return {brep.span(coedge), brep[brep.start(coedge)].point, brep[brep.end(coedge)].point};
}

std::vector<Outline> upward_faces(const Csg& solid, const ConstructionContext& context, std::optional<double> height) {
  if (keeps_curves(solid, context)) {
    const bool is_for_mesh = context.purpose == Purpose::mesh;
    // A mesh needs the arcs, but has no use for true free forms, which are slow to intersect.
    const Brep brep = evaluate_brep(is_for_mesh ? analytic::with_stand_ins(solid, context.faceting) : solid,
                                    context.faceting, context.cancellation)
                          .brep;
    if (height || has_no_silhouettes(brep)) return true_faces(brep, height, context.faceting);
    for (const double way : {1, -1}) {
      if (is_for_mesh) break;
      std::vector<Outline> faces = true_faces(brep, height, context.faceting, way);
      if (hide_solid(faces, solid, brep, context)) return faces;
    }
  }
  return faceted_faces(boundary_of(solid, context), height);
}

}  // namespace tenon
