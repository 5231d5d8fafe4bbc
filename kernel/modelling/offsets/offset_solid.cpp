#include "kernel/modelling/offsets/offset_solid.hpp"

#include <algorithm>
#include <functional>
#include <set>

#include "kernel/base/numbers/frame.hpp"
#include "kernel/base/support/limits.hpp"
#include "kernel/base/tolerances/policy.hpp"
#include "kernel/boundary/faceted/to_brep.hpp"
#include "kernel/boundary/measures/elements.hpp"
#include "kernel/boundary/tessellation/tessellate.hpp"
#include "kernel/csg/analytic/evaluate.hpp"
#include "kernel/csg/analytic/stand_ins.hpp"
#include "kernel/csg/expression/composition.hpp"
#include "kernel/modelling/edit_tools/counterparts.hpp"
#include "kernel/modelling/edit_tools/face_outline.hpp"
#include "kernel/modelling/edit_tools/free_forms.hpp"
#include "kernel/modelling/edit_tools/rounds.hpp"
#include "kernel/modelling/offsets/as_revolution.hpp"
#include "kernel/modelling/offsets/fitted_offset.hpp"
#include "kernel/modelling/offsets/layer_joints.hpp"
#include "kernel/modelling/offsets/slab.hpp"

namespace tenon::editing {
namespace {

/// With more rounds than this, as on a scanned part, finding their true edges would take minutes.
constexpr std::size_t most_true_rounds = 3000;

std::size_t count_rounds(const Layer& layer) {
  std::size_t count = 0;
  for (std::size_t edge = 0; edge < layer.adjacency.brep().edges.size(); ++edge)
    count += has_round(layer, EdgeId(edge));
  return count;
}

/// A slab that stands on more than its face does no harm if the extra surface is inside a solid that grows, or outside
/// one that shrinks: the layer covers what it adds anyway. A thin slab in the other direction tests that.
bool is_harmless(const Layer& layer, FaceId face, const Csg& solid) {
  const Brep& brep = layer.adjacency.brep();
  const double step = std::copysign(margins::pair * layer.context.faceting.tolerance, -layer.depth);
  const Csg probe =
      combined(Operation::subtract, {slab_on(brep, face, 2 * step).solid, slab_on(brep, face, step).solid});
  const ConstructionContext fine{Purpose::mesh, {0, layer.context.faceting.tolerance}, layer.context.cancellation};
  const Operation test = layer.depth > 0 ? Operation::subtract : Operation::intersect;
  double perimeter = 0;
  for (const Span& edge : brep.boundary(face)) perimeter += length(edge);
  return volume(boundary_of(combined(test, {probe, solid}), fine)) <= step * step * perimeter;
}

std::optional<std::vector<Csg>> pieces_of(const Layer& layer, const Csg& solid) {
  const Brep& brep = layer.adjacency.brep();
  std::vector<Csg> pieces;
  for (std::size_t edge = 0; edge < brep.edges.size(); ++edge) {
    std::optional<Csg> joint = joint_along(layer, EdgeId(edge));
    if (!joint) return std::nullopt;
    pieces.push_back(std::move(*joint));
  }
  for (std::size_t face = 0; face < brep.faces.size(); ++face) {
    layer.context.cancellation.check();
    if (layer.is_open[face]) continue;
    Slab slab = slab_on(brep, FaceId(face), layer.depth);
    if (slab.overhangs && !is_harmless(layer, FaceId(face), solid)) return std::nullopt;
    pieces.push_back(std::move(slab.solid));
  }
  for (std::size_t vertex = 0; vertex < brep.vertices.size(); ++vertex) {
    layer.context.cancellation.check();
    pieces.push_back(joint_at(layer, VertexId(vertex)));
  }
  return pieces;
}

bool is_convex(const Adjacency& adjacency) {
  const Brep& brep = adjacency.brep();
  const auto bends_outward = [&](std::size_t edge) {
    const CoedgeId coedge = adjacency.coedges(EdgeId(edge)).front();
    return dot(cross(adjacency.left(coedge).surface.z, adjacency.right(coedge).surface.z),
               adjacency.departure(coedge)) > 0;
  };
  for (std::size_t edge = 0; edge < brep.edges.size(); ++edge) {
    if (!bends_outward(edge)) return false;
  }
  return brep.shells.size() == 1;
}

Csg grown_convex(const Layer& layer) {
  std::vector<Point3> corners;
  for (std::size_t vertex = 0; vertex < layer.adjacency.brep().vertices.size(); ++vertex) {
    const std::vector<Point3> round = round_at(layer, VertexId(vertex));
    corners.insert(corners.end(), round.begin(), round.end());
    check_facet_count(static_cast<double>(corners.size()), "the offset");
  }
  return faceted_hull(corners);
}

/// The slabs of a convex solid's facets would all overlap in its middle. Its planes need only be moved.
Csg shrunk_convex(const Layer& layer, const Csg& solid) {
  const Brep& brep = layer.adjacency.brep();
  const auto halfspace = std::make_shared<const Shape>(shapes::Halfspace{});
  const Box box = grown(bounds(solid), -layer.depth);
  std::vector<Csg> sides{csg_of({shapes::Block{box.size()}, {.origin = box.min}})};
  for (std::size_t face = 0; face < brep.faces.size(); ++face) {
    const Surface& plane = brep.faces[face].surface;
    const Point3 point = plane.origin + (layer.is_open[face] ? 0 : layer.depth) * plane.z;
    sides.push_back({{{halfspace, frame_along(plane.z, point), {}}}, {Term{}}, solid.resolution});
  }
  return combined(Operation::intersect, std::move(sides));
}

/// As a mesh that stands in for curved faces.
Csg as_facets(const Csg& solid, const ConstructionContext& context) {
  Polyhedron mesh = boundary_of(solid, context);
  if (!mesh.faces.empty()) mesh.faces.front().approximate = true;
  Csg facets = csg_of(mesh);
  facets.resolution = solid.resolution;
  return facets;
}

Csg as_triangles(const Brep& brep, const ConstructionContext& context) {
  if (brep.faces.empty()) return {};
  TriangleMesh triangles = tessellated(brep, context.faceting, context.cancellation);
  const bool is_curved = std::ranges::any_of(brep.faces, [](const Face& face) { return !face.surface.is_flat(); });
  shapes::Mesh mesh{{std::move(triangles.points), {}}, shapes::Mesh::Form::unknown, is_curved};
  for (const Triangle& triangle : triangles.triangles) mesh.boundary.polygons.add(triangle);
  return csg_of({std::move(mesh), {}});
}

/// Gives the true boundary of an offset that has no closed forms, if that is quicker than offsetting so many facets.
using Fit = std::function<std::optional<Brep>(std::size_t)>;

/// Facets are slow where they are many and their slabs all overlap, as on a wall that bends both ways.
constexpr std::size_t most_quick_facets = 1000, most_quick_facets_on_face = 100;

std::optional<Brep> fitted_if_quicker(const Csg& exact, const Brep& brep, const Openings& open, double depth,
                                      std::size_t facets, const ConstructionContext& context) {
  if (facets <= most_quick_facets_on_face * brep.faces.size()) return std::nullopt;
  return fitted_offset(exact, brep, open, depth, context);
}

/// `fit` is empty unless its triangles may serve instead.
Csg offset_facets(const Csg& solid, const Brep& brep, const Openings& open, double depth, ConstructionContext context,
                  const Fit& fit) {
  context.purpose = Purpose::mesh;
  const Polyhedron mesh = boundary_of(solid, context);
  if (mesh.faces.empty()) return {};
  const Brep facets = to_brep(mesh);
  const Adjacency adjacency(facets);
  Layer layer{adjacency, depth, facets_on(mesh, brep, open.faces), {}, context};
  const std::vector<bool> is_rounded = facets_on(mesh, brep, open.rounded_walls);
  for (std::size_t facet = 0; facet < mesh.faces.size(); ++facet) {
    const Index surface = mesh.faces[facet].surface;
    layer.goes_on.push_back(!is_rounded[facet] && (surface == no_index || goes_on(mesh.surfaces[surface])));
  }
  const bool is_curved = std::ranges::any_of(mesh.faces, &Polyhedron::Face::approximate);
  if (is_convex(adjacency) && depth > 0 && open.faces.empty()) return grown_convex(layer);
  if (is_convex(adjacency) && depth < 0 && count_rounds(layer) == 0) {
    return is_curved ? as_facets(shrunk_convex(layer, solid), context) : shrunk_convex(layer, solid);
  }
  if (fit && mesh.faces.size() > most_quick_facets) {
    if (const std::optional<Brep> fitted = fit(mesh.faces.size())) return as_triangles(*fitted, context);
  }
  // The facets of a curved primitive depend on what else the design holds, so it must be these very ones.
  Csg core = is_curved ? csg_of(mesh) : solid;
  core.resolution = solid.resolution;
  return with_layer(std::move(core), pieces_of(layer, solid).value(), depth);
}

std::optional<Csg> offset_true_faces(const Csg& solid, const Brep& brep, const Openings& open, double depth,
                                     const ConstructionContext& context) {
  const Adjacency adjacency(brep);
  const Layer layer = true_layer(adjacency, open, depth, context);
  // Cones that stand in for a turned curve can be followed. Flat facets are better served as what they are.
  // Only turned surfaces have slabs in closed form.
  const auto needs_facets = [](const Face& face) {
    return (face.approximate && face.surface.is_flat()) || !face.surface.is_turned();
  };
  if (std::ranges::any_of(brep.faces, needs_facets) || count_rounds(layer) > most_true_rounds) return std::nullopt;
  std::optional<std::vector<Csg>> pieces = pieces_of(layer, solid);
  if (!pieces) return std::nullopt;
  return with_layer(solid, std::move(*pieces), depth);
}

bool needs_true_faces(const Csg& solid, const ConstructionContext& context) {
  return context.purpose == Purpose::exact || keeps_curves(solid, context);
}

/// The result for the context's purpose, from an expression on true surfaces if there is one, and else from facets.
/// The facets of that expression's pieces would not fit together, so it serves only if its true boundary is found.
template <typename FromFacets>
Csg best_of(const std::optional<Csg>& exact, const FromFacets& from_facets, const ConstructionContext& context) {
  const bool for_mesh = context.purpose == Purpose::mesh;
  if (exact && !has_curves(*exact)) return *exact;
  if (exact) {
    const Brep brep = evaluate_brep(*exact, context.faceting, context.cancellation).brep;
    if (std::optional<Csg> turned = as_revolution(*exact, brep, context.cancellation)) return std::move(*turned);
    if (!brep.is_fallback) return for_mesh ? as_triangles(brep, context) : *exact;
  }
  return for_mesh ? from_facets() : as_facets(from_facets(), context);
}

/// Whether a mesh has the facets that the design asks for, which may lie far from the true surfaces.
bool has_fixed_facets(const Csg& solid, const Faceting& faceting) {
  const Csg freed = analytic::with_free_facets(solid);
  const auto are_same = [](const Primitive& one, const Primitive& other) {
    return one.shape == other.shape || *one.shape == *other.shape;
  };
  return faceting.segments > 0 || !std::ranges::equal(solid.primitives, freed.primitives, are_same);
}

Csg as_leaf(Brep boundary, const Csg& solid) {
  Csg leaf = csg_of(std::move(boundary));
  leaf.resolution = solid.resolution;
  return leaf;
}

/// What lies between a solid and its offset, which for a wall that grows inward is the cavity.
Csg wall_between(Csg solid, Csg offset, const Hollowing& plan) {
  if (plan.thickness > 0) return combined(Operation::subtract, {std::move(solid), std::move(offset)});
  for (const OrientedSurface& end : plan.ends) offset = kept_behind(std::move(offset), end);
  return combined(Operation::subtract, {std::move(offset), std::move(solid)});
}

/// The walls around a cavity that has closed forms, if one is given, and else around one that is made from facets.
Csg walls_around(std::optional<Csg> cavity, const Csg& solid, const Hollowing& plan, const ConstructionContext& context,
                 const Fit& fit) {
  const Brep& brep = *plan.brep;
  const auto faceted_cavity = [&](const Fit& shortcut) {
    return offset_facets(solid, brep, plan.open, -plan.thickness, context, shortcut);
  };
  if (std::ranges::all_of(plan.open.faces, [&](FaceId face) { return brep[face].surface.is_flat(); })) {
    const auto quickest_cavity = [&] { return faceted_cavity(fit); };
    return wall_between(solid, best_of(cavity, quickest_cavity, context), plan);
  }
  // Facets of the cavity alone would not lie flush in a curved opening.
  if (cavity) cavity = wall_between(*plan.exact, std::move(*cavity), plan);
  return best_of(
      cavity, [&] { return wall_between(as_facets(solid, context), faceted_cavity({}), plan); }, context);
}

Hollowing on_stand_in(const Hollowing& plan, const ConstructionContext& context) {
  auto brep = std::make_shared<const Brep>(evaluate_brep(*plan.stand_in, context.faceting, context.cancellation).brep);
  const auto counterparts = [&](const std::vector<FaceId>& faces) {
    std::set<Index> indices;
    for (const FaceId face : faces) indices.insert(face.index);
    if (!indices.empty()) indices = counterpart_faces(*plan.brep, indices, *brep);
    return std::vector<FaceId>(indices.begin(), indices.end());
  };
  Openings open{counterparts(plan.open.faces), counterparts(plan.open.rounded_walls)};
  return {plan.stand_in, std::move(brep), std::move(open), plan.thickness, nullptr, plan.ends};
}

}  // namespace

Csg offset_solid(const Csg& solid, const Csg& exact, double distance, const ConstructionContext& context,
                 Fitting fitting) {
  const auto brep_of = [&](const Csg& csg) { return evaluate_brep(csg, context.faceting, context.cancellation).brep; };
  const bool may_fit = fitting == Fitting::allowed && has_curves(exact);
  std::optional<Csg> result;
  Fit fit;
  if (context.purpose == Purpose::exact) {
    const Brep brep = brep_of(exact);
    result = offset_true_faces(exact, brep, {}, distance, context);
    std::optional<Brep> fitted = may_fit && !result ? fitted_offset(exact, brep, {}, distance, context) : std::nullopt;
    if (fitted) return as_leaf(std::move(*fitted), exact);
  } else if (may_fit && !has_fixed_facets(solid, context.faceting)) {
    fit = [&](std::size_t facets) { return fitted_if_quicker(exact, brep_of(exact), {}, distance, facets, context); };
  }
  // The cones that stand in for a turned curve can be followed.
  const bool is_tried = context.purpose == Purpose::exact && !has_free_primitives(exact);
  if (!result && !is_tried && needs_true_faces(exact, context)) {
    const Csg stand_in = analytic::with_stand_ins(exact, context.faceting);
    result = offset_true_faces(stand_in, brep_of(stand_in), {}, distance, context);
    if (result && !has_free_primitives(exact)) fit = nullptr;
  }
  return best_of(
      result, [&] { return offset_facets(solid, {}, {}, distance, context, fit); }, context);
}

Csg hollowed(const Csg& solid, const Hollowing& plan, const ConstructionContext& context, Fitting fitting) {
  const auto in_closed_forms = [&](const Hollowing& plain) {
    return needs_true_faces(*plain.exact, context)
               ? offset_true_faces(*plain.exact, *plain.brep, plain.open, -plain.thickness, context)
               : std::nullopt;
  };
  std::optional<Csg> cavity = plan.stand_in ? std::nullopt : in_closed_forms(plan);
  Fit fit;
  if (!cavity && fitting == Fitting::allowed && has_curves(*plan.exact)) {
    if (context.purpose == Purpose::mesh) {
      const auto shortcut = [&](std::size_t facets) {
        return fitted_if_quicker(*plan.exact, *plan.brep, plan.open, -plan.thickness, facets, context);
      };
      if (!has_fixed_facets(solid, context.faceting)) fit = shortcut;
    } else if (std::optional<Brep> found =
                   fitted_offset(*plan.exact, *plan.brep, plan.open, -plan.thickness, context)) {
      return wall_between(*plan.exact, as_leaf(std::move(*found), *plan.exact), plan);
    }
  }
  if (!plan.stand_in) return walls_around(std::move(cavity), solid, plan, context, fit);
  const Hollowing faceted = on_stand_in(plan, context);
  return walls_around(in_closed_forms(faceted), solid, faceted, context, fit);
}

}  // namespace tenon::editing
