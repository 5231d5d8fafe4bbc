#include "kernel/modelling/local_edits/bevel.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "kernel/base/numbers/point_text.hpp"
#include "kernel/boundary/measures/measures.hpp"
#include "kernel/csg/expression/composition.hpp"
#include "kernel/geometry/planar/projection.hpp"
#include "kernel/modelling/edit_tools/clearance.hpp"
#include "kernel/modelling/edit_tools/oriented_surface.hpp"
#include "kernel/modelling/hulls/convex_hull.hpp"

namespace tenon::editing {
namespace {

Bevel bevel_at(const Adjacency& adjacency, VertexId vertex, double size) {
  const Brep& brep = adjacency.brep();
  const Point3 point = brep[vertex].point;
  const std::span<const CoedgeId> spokes = adjacency.leaving(vertex);
  const auto refuse = [&](std::string_view reason) {
    throw GeometryError(fmt::format("cannot bevel the vertex at {}: {}", point_text(point), reason));
  };
  Bevel corner{vertex, {point}, adjacency.bend(spokes.front()) == Bend::convex};
  for (const CoedgeId coedge : spokes) {
    if (!adjacency.left(coedge).surface.is_flat()) refuse("a curved face meets it");
    if (adjacency.bend(coedge) != (corner.is_convex ? Bend::convex : Bend::concave)) {
      refuse("its edges are neither all convex nor all concave");
    }
    corner.hull.push_back(point + size * adjacency.departure(coedge));
  }
  if (adjacency.fan(spokes.front()).size() != spokes.size()) refuse("the solid touches itself there");
  for (const CoedgeId coedge : spokes) {
    if (size > length(brep.span(coedge)) + tolerance_of(brep)) throw Misfit{brep[brep.end(coedge)].point};
  }
  return corner;
}

ToolSpace space_of(const Bevel& bevel, double tolerance) {
  ToolSpace space{.vertex = bevel.vertex};
  std::vector<OrientedSurface> flush, fresh;
  const PolygonMesh hull = convex_hull(bevel.hull, resolutions::script);
  for (std::size_t face = 0; face < hull.polygons.size(); ++face) {
    const std::span<const Index> polygon = hull.polygons[face];
    const OrientedSurface support = oriented_plane(hull.points[polygon[0]], plane_of(hull.points, polygon).normal);
    const bool is_new = support.height(bevel.hull.front()) < -tolerance;
    (is_new ? fresh : flush).push_back(support);
    space.surfaces.push_back(support.surface);
    for (std::size_t side = 0; side < polygon.size() && is_new; ++side) {
      space.rails.push_back(
          straight_span(hull.points[polygon[side]], hull.points[polygon[(side + 1) % polygon.size()]]));
    }
  }
  for (const Point3 point : bevel.hull) space.box.include(point);
  space.box = grown(space.box, tolerance);
  space.holds = [flush, fresh, tolerance](Point3 point) {
    const auto is_behind = [&](const OrientedSurface& support) { return support.height(point) <= tolerance; };
    const auto is_well_behind = [&](const OrientedSurface& support) { return support.height(point) < -tolerance; };
    return !flush.empty() && std::ranges::all_of(flush, is_behind) && std::ranges::all_of(fresh, is_well_behind);
  };
  return space;
}

}  // namespace

std::vector<Bevel> plan_bevels(const Adjacency& adjacency, std::span<const VertexId> vertices, double size,
                               Cancellation cancellation) {
  std::vector<Bevel> bevels;
  insist_on_fit(size, "bevel", bounds(adjacency.brep()), cancellation, [&](double trial) {
    bevels.clear();
    std::vector<ToolSpace> spaces;
    for (const VertexId vertex : vertices)
      spaces.push_back(
          space_of(bevels.emplace_back(bevel_at(adjacency, vertex, trial)), tolerance_of(adjacency.brep())));
    check_clearance(adjacency, spaces, cancellation);
  });
  return bevels;
}

Csg bevelled(const Csg& solid, std::span<const Bevel> bevels) {
  std::vector<Csg> cut{solid}, filled(1);
  for (const Bevel& bevel : bevels)
    (bevel.is_convex ? cut : filled).push_back(convex_solid(bevel.hull, resolutions::script, false));
  filled.front() = combined(Operation::subtract, std::move(cut));
  return combined(Operation::unite, std::move(filled));
}

}  // namespace tenon::editing
