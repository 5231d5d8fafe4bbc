#include "kernel/csg/exchange/exchange.hpp"

#include "kernel/base/numbers/generic.hpp"
#include "kernel/base/tolerances/exchange.hpp"
#include "kernel/boundary/brep/counts.hpp"
#include "kernel/boundary/trimming/trimmed_face.hpp"
#include "kernel/boundary/validity/validity.hpp"
#include "kernel/csg/analytic/faces/assemble.hpp"
#include "kernel/csg/analytic/faces/face_splitting.hpp"
#include "kernel/csg/analytic/faces/slits.hpp"
#include "kernel/csg/analytic/model/unresolved.hpp"
#include "kernel/csg/exchange/contacts.hpp"
#include "kernel/csg/exchange/cusps.hpp"
#include "kernel/csg/exchange/pinches.hpp"
#include "kernel/csg/exchange/short_edges.hpp"
#include "kernel/csg/exchange/sphere_axes.hpp"
#include "kernel/csg/exchange/voids.hpp"

namespace tenon {
namespace {

using namespace analytic;

/// A torus whose two poles are one point.
bool is_horn(const Surface& surface) { return surface.north() - surface.south() == full_turn; }

bool nears_both_poles(const Brep& brep, FaceId id) {
  const Interval range = meridian_range(brep, id);
  return range.to - range.from > full_turn - 0.1;
}

/// A B-spline does not go on past its period, as a plain surface does, and readers take its two ends for one.
bool overlaps_its_period(const Brep& brep, FaceId id) {
  const Surface& surface = brep[id].surface;
  if (surface.tiling() == nullptr || !surface.closes_in_u()) return false;
  const Window window = TrimmedFace(brep, id).window();
  const auto is_long = [](Interval range) { return range.to - range.from > full_turn + angles::tangent; };
  return is_long(window.u) || (surface.closes_in_v() && is_long(window.v));
}

bool is_intricate(const Brep& brep, const Fans& fans, FaceId id) {
  const Face& face = brep[id];
  std::size_t seams = 0;
  bool has_plain_edge = false;  // In the outer loop, beside the seams.
  brep.each_coedge(id, [&](CoedgeId coedge) {
    if (face.surface.is_flat() || brep.face_of(brep[coedge].partner) != id) {
      has_plain_edge = has_plain_edge || brep[coedge].loop == face.first_loop;
    } else if (!brep[coedge].reversed) {
      ++seams;
    }
  });
  if (is_horn(face.surface) && (seams > 0 || nears_both_poles(brep, id))) return true;
  return (seams > 1 && has_plain_edge) || is_pinched(brep, fans, id) || overlaps_its_period(brep, id);
}

/// Whether a curved edge returns to its start at another vertex, which readers would take for the same.
bool is_almost_closed(const Span& span, bool is_closed) {
  return !is_closed && span.curve.kind != CurveKind::line &&
         distance(span.point(0), span.point(1)) <= tolerances::almost_closed * distance(span.point(0), span.point(0.5));
}

void halve_almost_closed_edges(CoedgeGraph& graph) {
  const std::size_t count = graph.coedges.size();
  for (Index coedge = 0; coedge < count; coedge += 2) {
    const Span span = graph.span(coedge);
    const bool is_closed = graph.coedges[coedge].start == graph.coedges[coedge + 1].start;
    if (is_almost_closed(span, is_closed)) graph.split_edge(coedge, span.parameter(odd_share));
  }
}

std::optional<Brep> without_slits(const Brep& brep) {
  if (brep.contacts.empty() || brep.curves.empty()) return std::nullopt;
  CoedgeGraph graph;
  std::vector<PendingFace> faces = take_apart(brep, graph);
  const double tolerance = brep.tolerance / brep_tolerances;
  if (!close_slits(graph, faces, tolerance)) return std::nullopt;
  drop_bare_faces(graph, faces);
  return assemble(graph, faces, tolerance);
}

std::optional<Brep> with_faces_split(const Brep& brep) {
  const Fans fans = fans_of(brep);
  std::vector<Index> intricate;
  for (Index face = 0; face < brep.faces.size(); ++face) {
    if (is_intricate(brep, fans, FaceId(face))) intricate.push_back(face);
  }
  const auto needs_halving = [&](const Edge& edge) {
    return edge.curve && is_almost_closed(brep[edge.curve], edge.start == edge.end);
  };
  if (intricate.empty() && std::ranges::none_of(brep.edges, needs_halving)) return std::nullopt;

  CoedgeGraph graph;
  std::vector<PendingFace> faces = take_apart(brep, graph);
  const double tolerance = brep.tolerance / brep_tolerances;
  halve_almost_closed_edges(graph);
  try {
    split_faces(graph, faces, intricate, tolerance);
  } catch (const Unresolved&) {
    return std::nullopt;
  }
  return assemble(graph, faces, tolerance);
}

}  // namespace

Interval meridian_range(const Brep& brep, FaceId id) {
  const Surface& surface = brep[id].surface;
  Interval range{infinity, -infinity};
  for (const Span& span : brep.boundary(id)) {
    for (int step = 0; step < 32; ++step) {
      const double v = surface.coordinates(span.point((step + 0.5) / 32)).v;
      range = {std::min(range.from, v), std::max(range.to, v)};
    }
  }
  return {std::max(surface.south(), range.from - 0.5), std::min(surface.north(), range.to + 0.5)};
}

std::optional<Brep> plain_for_exchange(const Brep& brep, Cancellation cancellation) {
  std::optional<Brep> plain;
  for (const auto step : {without_short_edges, without_slits, with_vertices_at_contacts, with_faces_split,
                          with_natural_axes, with_clear_cusps, with_voids_clearly_inside}) {
    cancellation.check();
    std::optional<Brep> changed = step(plain ? *plain : brep);
    if (!changed || find_defect(*changed)) continue;
    changed->contacts = brep.contacts;
    plain = std::move(changed);
  }
  return plain;
}

}  // namespace tenon
