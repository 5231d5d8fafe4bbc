#include "kernel/csg/sewing/sew.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "kernel/base/support/disjoint_sets.hpp"
#include "kernel/base/tolerances/imports.hpp"
#include "kernel/boundary/validity/edge_tolerances.hpp"
#include "kernel/boundary/validity/nesting.hpp"
#include "kernel/boundary/validity/validity.hpp"
#include "kernel/csg/analytic/faces/assemble.hpp"
#include "kernel/csg/analytic/faces/face_splitting.hpp"
#include "kernel/csg/analytic/faces/seams.hpp"
#include "kernel/csg/analytic/model/unresolved.hpp"
#include "kernel/csg/sewing/pairing.hpp"
#include "kernel/csg/sewing/refit.hpp"
#include "kernel/csg/sewing/sides.hpp"
#include "kernel/csg/sewing/stitching.hpp"
#include "kernel/geometry/surfaces/surface_table.hpp"

namespace tenon {
namespace {

using analytic::CoedgeGraph;
using analytic::PendingFace;

Box box_of(const FaceSet& set) {
  Box box;
  for (const FaceSet::Edge& edge : set.edges) {
    for (const double share : {0.0, 0.25, 0.5, 0.75, 1.0}) box.include(edge.span.point(share));
  }
  for (const FaceSet::Face& face : set.faces) {
    if (face.loops.empty()) box.include(grown(box_around({face.surface.origin}), face.surface.radius()));
  }
  return box;
}

void remove_edge(CoedgeGraph& graph, Index coedge) {
  const Index partner = CoedgeGraph::partner(coedge);
  graph.link(graph.coedges[coedge].previous, graph.coedges[partner].next);
  graph.link(graph.coedges[partner].previous, graph.coedges[coedge].next);
  graph.coedges[coedge].start = graph.coedges[partner].start = no_index;
}

/// Takes out each edge that has one surface on both its sides: seams, and the cuts that some programs make in place of
/// them. A face's `patch` is its number in the set.
std::vector<PendingFace> maximal_faces(const FaceSet& set, const std::vector<bool>& is_open, SurfaceTable table,
                                       CoedgeGraph& graph) {
  std::vector<std::size_t> keys;
  for (const FaceSet::Face& face : set.faces) {
    const SignedSurface surface = table.intern(face.surface);
    keys.push_back(analytic::SurfaceSide{surface.index, face.reversed != surface.flipped}.key());
  }
  DisjointSets same(set.faces.size());
  for (Index coedge = 0; coedge < graph.coedges.size(); coedge += 2) {
    const Index left = graph.coedges[coedge].face, right = graph.coedges[coedge + 1].face;
    if (keys[left] != keys[right]) continue;
    same.join(left, right);
    remove_edge(graph, coedge);
  }
  std::vector<PendingFace> faces;
  std::vector<Index> numbers(set.faces.size());
  for (Index face = 0; face < set.faces.size(); ++face) {
    numbers[face] = same.find(face) == face ? end_of(faces) : numbers[same.find(face)];
    if (same.find(face) == face && !is_open[face])
      faces.push_back({{static_cast<Index>(keys[face] / 2), set.faces[face].reversed, face}, set.faces[face].surface});
  }
  for (CoedgeGraph::Coedge& coedge : graph.coedges) {
    coedge.face = numbers[coedge.face];
    coedge.surface_side = faces[coedge.face].surface_side;
  }
  return faces;
}

void mark_poles(CoedgeGraph& graph, std::span<const PendingFace> faces, double tolerance) {
  for (const CoedgeGraph::Coedge& coedge : graph.coedges) {
    const Surface& surface = faces[coedge.face].surface;
    if (coedge.start != no_index && surface.domain().has_apexes &&
        surface.off_pole(graph.points[coedge.start]) <= margins::vertex * tolerance)
      graph.poles.push_back(coedge.start);
  }
  std::ranges::sort(graph.poles);
}

void cut_open(CoedgeGraph& graph, std::vector<PendingFace>& faces, double tolerance, Cancellation cancellation) {
  for (Index number = 0; number < faces.size(); ++number) {
    cancellation.check();
    PendingFace& face = faces[number];
    if (face.loops.empty() && !face.surface.domain().is_closed())
      throw SewingFailure("a face has no edges", face.surface_side.patch);
    analytic::add_seams(graph, face, number, tolerance);
  }
  analytic::split_coiled_faces(graph, faces, tolerance);
}

/// The loops of a shell agree with each other, so they outweigh what one face says of its side. On a closed surface
/// they prove nothing, and count only if the file is known to have sides wrong.
void take_sides_from_loops(CoedgeGraph& graph, std::span<PendingFace> faces, bool on_closed_surfaces) {
  for (PendingFace& face : faces) {
    if ((on_closed_surfaces || !face.surface.domain().is_closed()) && sewing::is_inside_out(graph, face))
      face.surface_side.reversed = !face.surface_side.reversed;
  }
  for (CoedgeGraph::Coedge& coedge : graph.coedges) coedge.surface_side = faces[coedge.face].surface_side;
}

void turn_inside_out(Brep& brep, ShellId shell) {
  for (const FaceId face : brep[shell].faces) {
    brep.faces[face.index].reversed = !brep[face].reversed;
    std::vector<CoedgeId> coedges;
    brep.each_coedge(face, [&](CoedgeId coedge) { coedges.push_back(coedge); });
    std::vector<CoedgeId> nexts;
    for (const CoedgeId coedge : coedges) nexts.push_back(brep[coedge].next);
    for (std::size_t index = 0; index < coedges.size(); ++index) {
      brep.coedges[nexts[index].index].next = coedges[index];
      brep.coedges[coedges[index].index].reversed = !brep[coedges[index]].reversed;
    }
  }
}

/// Lumps and voids alternate from the outside in, whichever way the file has them face. False if they did so before.
bool orient_shells(Brep& brep, std::span<const Moments> loops) {
  const std::vector<ShellPlace> places = nest_shells(brep, loops);
  bool has_changed = false;
  for (std::size_t shell = 0; shell < places.size(); ++shell) {
    bool is_void = false;
    for (ShellId outer = places[shell].parent; outer; outer = places[outer.index].parent) is_void = !is_void;
    if (is_void == (places[shell].volume < 0)) continue;
    turn_inside_out(brep, ShellId(shell));
    has_changed = true;
  }
  return has_changed;
}

void require_valid(Brep& brep, std::span<const PendingFace> faces) {
  std::vector<Moments> loops;
  std::optional<Defect> defect = find_defect(brep, loops);
  if (defect && !loops.empty() && orient_shells(brep, loops)) defect = find_defect(brep);
  if (!defect) return;
  if (getenv("DBG") && defect->coedge) {                 // DBG
    const Face& f = brep[brep.face_of(defect->coedge)];  // DBG
    fmt::print(stderr, "{} loops {} rev {} closes {} {} south {} north {} tol {}\n", f.surface.name(), f.loop_count,
               f.reversed, f.surface.closes_in_u(), f.surface.closes_in_v(), f.surface.south(), f.surface.north(),
               brep.tolerance);  // DBG
    for (Index l = 0; l < f.loop_count && !loops.empty(); ++l)
      fmt::print(stderr, " area {}\n", loops[f.first_loop.index + l].area);  // DBG
    brep.each_coedge(brep.face_of(defect->coedge), [&](CoedgeId c) {
      const Span s = brep.span(c);
      fmt::print(stderr, " {}k{} len {:.3g} tol {:.2g}", c == defect->coedge ? "*" : "", int(s.curve.kind), length(s),
                 brep.tolerance_of(brep[c].edge));
      for (double h : {0., .3, .8, 1.}) {
        const Uv at = f.surface.coordinates(s.point(h));
        fmt::print(stderr, " ({:.5g} {:.5g} h{:.1g})", at.u, at.v, f.surface.height(s.point(h)));
      }
      fmt::print(stderr, "\n");
    });  // DBG
  }      // DBG
  throw SewingFailure(defect->message,
                      defect->coedge ? faces[brep.face_of(defect->coedge).index].surface_side.patch : no_index);
}

Brep boundary_from(CoedgeGraph graph, std::vector<PendingFace> faces, double tolerance, Cancellation cancellation) {
  try {
    cut_open(graph, faces, tolerance, cancellation);
  } catch (const analytic::Unresolved& unresolved) {
    throw SewingFailure(unresolved.what(), unresolved.patches.empty() ? no_index : unresolved.patches.front());
  }
  graph.join_edges(tolerance);
  Brep brep = analytic::assemble(graph, faces, tolerance);
  cancellation.check();
  require_valid(brep, faces);
  return brep;
}

}  // namespace

SewnSolid sewn(FaceSet set, double tolerance, Cancellation cancellation) {
  const Box box = box_of(set);
  const double extent = largest_coordinate(box);
  if (!(length(box.size()) > tolerance) || box.empty()) throw SewingFailure("it has no size", no_index);
  tolerance = std::max(tolerance, resolutions::script * extent);
  const double roughness = std::max(tolerance, tolerances::roughest_import * length(box.size()));
  sewing::drop_point_edges(set, tolerance);
  sewing::stitch_free_edges(set, tolerance, std::min(roughness, tolerances::widest_stitch), cancellation);
  sewing::chain_loops(set);
  auto [graph, is_open, has_turned_faces] = sewing::paired(set);
  graph.roughness = roughness;

  SewnSolid solid{.resolution = tolerance / extent};
  for (Index face = 0; face < is_open.size(); ++face) {
    if (is_open[face]) solid.open_faces.push_back(face);
  }
  std::vector<PendingFace> faces = maximal_faces(set, is_open, SurfaceTable(tolerance / extent, extent), graph);
  if (faces.empty()) return solid;
  std::vector<Point3> contacts;
  graph.separate_fans(contacts);
  sewing::refit(graph, faces, std::max(tolerance, margins::box * tolerances::coarsest_import),
                sewing::Refit::on_plain_surfaces);
  mark_poles(graph, faces, tolerance);
  graph.join_edges(tolerance);
  for (const Index first : graph.loop_starts()) faces[graph.coedges[first].face].loops.push_back(first);
  if (has_turned_faces) take_sides_from_loops(graph, faces, true);
  try {
    solid.brep = boundary_from(graph, faces, tolerance, cancellation);
  } catch (const SewingFailure&) {
    // Few files have a side wrong, and on free forms it is slow to find out.
    if (has_turned_faces) throw;
    take_sides_from_loops(graph, faces, false);
    solid.brep = boundary_from(graph, faces, tolerance, cancellation);
  }
  solid.brep.contacts = std::move(contacts);
  for (const Edge& edge : solid.brep.edges)
    solid.widest_gap = std::max(solid.widest_gap, edge.tolerance / unseen_stray);
  return solid;
}

}  // namespace tenon
