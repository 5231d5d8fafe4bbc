#include "kernel/modelling/local_edits/extrude_to.hpp"

#include <algorithm>

#include "kernel/base/tolerances/policy.hpp"
#include "kernel/boundary/faceted/some_shells.hpp"
#include "kernel/boundary/faceted/to_brep.hpp"
#include "kernel/boundary/measures/measures.hpp"
#include "kernel/csg/analytic/evaluate.hpp"
#include "kernel/csg/analytic/faces/assemble.hpp"
#include "kernel/csg/analytic/stand_ins.hpp"
#include "kernel/csg/expression/composition.hpp"
#include "kernel/modelling/edit_tools/free_forms.hpp"
#include "kernel/modelling/edit_tools/oriented_surface.hpp"

namespace tenon::editing {
namespace {

/// The shells of a mesh that reach down to the plane z = 0.
Polyhedron standing_pieces(const Polyhedron& mesh) {
  const Brep brep = to_brep(mesh);
  const auto is_base = [&](FaceId face) { return bounds(brep, face).max.z <= mesh.tolerance; };
  std::vector<FaceId> standing;
  for (const Shell& shell : brep.shells) {
    if (std::ranges::any_of(shell.faces, is_base))
      standing.insert(standing.end(), shell.faces.begin(), shell.faces.end());
  }
  return with_faces(mesh, standing);
}

/// The surfaces that end the pieces from above, with the pieces behind them.
std::vector<OrientedSurface> ceilings_of(const Polyhedron& pieces) {
  std::vector<OrientedSurface> ceilings;
  std::vector<bool> is_listed(pieces.surfaces.size());
  for (const Polyhedron::Face& face : pieces.faces) {
    const Point3 corner = pieces.points[pieces.loops[face.first_loop].front()];
    if (face.plane.normal.z < angles::tangent || (face.approximate && face.surface == no_index)) continue;
    if (face.surface == no_index) {
      ceilings.push_back(oriented_plane(corner, face.plane.normal));
    } else if (!is_listed[face.surface]) {
      is_listed[face.surface] = true;
      const Surface& surface = pieces.surfaces[face.surface];
      ceilings.push_back({surface, dot(surface.normal(corner), face.plane.normal) > 0 ? 1.0 : -1.0});
    }
  }
  return ceilings;
}

/// Whether facets without a plain surface end the pieces from above.
bool has_faceted_ceiling(const Polyhedron& pieces) {
  return std::ranges::any_of(pieces.faces, [](const Polyhedron::Face& face) {
    return face.plane.normal.z >= angles::tangent && face.approximate && face.surface == no_index;
  });
}

/// The same as `standing_pieces` on true surfaces. Nothing if their boundary is not found.
std::optional<Csg> true_standing_pieces(const Csg& outside, const ConstructionContext& context) {
  const Brep brep = evaluate_brep(outside, context.faceting, context.cancellation).brep;
  if (brep.is_fallback) return std::nullopt;
  const auto is_base = [&](FaceId face) { return bounds(brep, face).max.z <= brep.tolerance; };
  std::vector<bool> floats;
  for (const Shell& shell : brep.shells) floats.push_back(std::ranges::none_of(shell.faces, is_base));
  Csg leaf = csg_of(analytic::without_shells(brep, floats));
  leaf.resolution = outside.resolution;
  return leaf;
}

}  // namespace

Csg up_to_nearest_faces(const Csg& column, const Csg& solid, const ConstructionContext& context) {
  const Csg outside = combined(Operation::subtract, {column, solid});
  const Polyhedron wanted = standing_pieces(boundary_of(outside, context));
  if (wanted.faces.empty()) throw GeometryError("the profile lies inside the solid, so there is nothing to extrude");
  double top = 0, margin = 0;
  for (const Index corner : wanted.loops.items) top = std::max(top, wanted.points[corner].z);
  if (top >= bounds(boundary_of(column, context)).max.z - margins::box * wanted.tolerance) {
    throw GeometryError("some of the profile misses the solid, so its extrusion would have no end");
  }
  if (context.purpose == Purpose::exact && has_free_primitives(solid) && has_faceted_ceiling(wanted)) {
    if (std::optional<Csg> pieces = true_standing_pieces(outside, context)) return std::move(*pieces);
    return up_to_nearest_faces(column, analytic::with_stand_ins(solid, context.faceting), context);
  }
  const std::vector<OrientedSurface> ceilings = ceilings_of(wanted);
  for (const OrientedSurface& ceiling : ceilings) {
    margin = std::max(margin, facet_margin(ceiling.surface, bounds(column).centre(), context.faceting));
  }
  const auto is_just_that = [&](const Csg& candidate) {
    const Polyhedron mesh = boundary_of(candidate, context);
    return volume(standing_pieces(mesh)) >= volume(mesh) - mesh.tolerance * area(mesh) &&
           std::abs(volume(mesh) - volume(wanted)) <= (margin + margins::box * mesh.tolerance) * area(wanted);
  };
  // The other pieces are cut away with surfaces that pass through the solid, or that are its own.
  const Csg below = kept_behind(outside, oriented_plane({0, 0, top + margins::box * margin}, {0, 0, 1}));
  if (is_just_that(below)) return below;
  Csg bounded = below;
  for (const OrientedSurface& ceiling : ceilings) bounded = kept_behind(std::move(bounded), ceiling);
  if (is_just_that(bounded)) return bounded;
  std::optional<Csg> pieces = context.purpose == Purpose::exact ? true_standing_pieces(outside, context) : std::nullopt;
  return pieces ? std::move(*pieces) : csg_of(wanted);
}

}  // namespace tenon::editing
