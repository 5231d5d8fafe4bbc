// Decides at each vertex which edge follows which.

#include "kernel/base/support/rows.hpp"
#include "kernel/base/tolerances/analytic.hpp"
#include "kernel/csg/analytic/faces/coedge_graph.hpp"
#include "kernel/csg/analytic/model/unresolved.hpp"
#include "kernel/geometry/curves/roots.hpp"
#include "kernel/geometry/planar/wedges.hpp"

namespace tenon::analytic {
namespace {

/// How far a span gets from its start before it may turn back.
double safe_reach(const Span& span) { return distance(span.point(0), span.point(0.25)); }

/// Where a span leaves the ball of this radius about `centre`, which is its start.
Point3 exit_point(const Span& span, Point3 centre, double radius) {
  const auto beyond = [&](double share) { return distance(span.point(share), centre) - radius; };
  const Sample inside{0, beyond(0)}, outside{0.25, beyond(0.25)};
  return span.point(changes_sign(inside, outside) ? zero_between(beyond, inside, outside) : 0.25);
}

bool is_pole(const Model& model, const Surface& surface, Point3 point) {
  return surface.domain().has_apexes && surface.off_pole(point) <= margins::vertex * model.tolerance;
}

/// Pairs the coedges of one surface side that meet at a vertex. They are ordered by where they leave a small ball, not
/// by their tangents, so that edges which touch are told apart however closely they do.
void link_wedges(const Model& model, CoedgeGraph& graph, std::span<const Index> corner, Point3 point) {
  const auto coedge_of = [](Index spoke) { return spoke / 2; };
  const auto leaves = [](Index spoke) { return spoke % 2 == 1; };
  const SurfaceSide surface_side = graph.coedges[coedge_of(corner[0])].surface_side;
  const Surface& surface = model.surfaces[surface_side.surface];

  const bool at_pole = is_pole(model, surface, point);

  std::vector<Span> spans;
  double radius = at_pole ? infinity : surface.bend_radius(point);
  for (const Index spoke : corner) {
    spans.push_back(graph.span(leaves(spoke) ? coedge_of(spoke) : CoedgeGraph::partner(coedge_of(spoke))));
    radius = std::min(radius, safe_reach(spans.back()));
  }
  Vector3 normal = surface.normal(point);
  if (at_pole)
    normal = std::copysign(1.0, dot(surface.normal(spans[0].point(tolerances::off_pole)), surface.z)) * surface.z;
  const Vector3 east = perpendicular(normal);
  const Vector3 north = cross(surface_side.reversed ? -normal : normal, east);

  std::vector<Spoke> spokes;
  for (Index index = 0; index < corner.size(); ++index) {
    const Vector3 way = exit_point(spans[index], point, radius / 2) - point;
    const Vector2 direction{dot(way, east), dot(way, north)};
    // Two edges that coincide have a gap of no width between them, never a face.
    const double lead = leaves(corner[index]) ? angles::same : 0;
    spokes.push_back({direction + lead * turned_left(direction), index, leaves(corner[index])});
  }
  std::vector<Index> next(corner.size());
  pair_wedges(spokes, next);
  for (Index index = 0; index < corner.size(); ++index) {
    if (!leaves(corner[index])) graph.link(coedge_of(corner[index]), coedge_of(corner[next[index]]));
  }
}

/// Both poles of a torus can be one point. The edges on its two funnels then have nothing to do with each other.
void link_corner(const Model& model, CoedgeGraph& graph, std::span<const Index> corner, Point3 point) {
  const Surface& surface = model.surfaces[graph.coedges[corner[0] / 2].surface_side.surface];
  if (std::isinf(surface.north()) || !is_pole(model, surface, point)) return link_wedges(model, graph, corner, point);
  for (const double v : {surface.south(), surface.north()}) {
    std::vector<Index> funnel;
    int balance = 0;
    for (const Index spoke : corner) {
      const Span span = graph.span(spoke % 2 == 1 ? spoke / 2 : CoedgeGraph::partner(spoke / 2));
      if (surface.coordinates(span.point(tolerances::off_pole)).v * v < 0) continue;
      funnel.push_back(spoke);
      balance += spoke % 2 == 1 ? 1 : -1;
    }
    if (balance != 0) throw Unresolved("its edges do not close", {graph.coedges[corner[0] / 2].surface_side.patch});
    if (!funnel.empty()) link_wedges(model, graph, funnel, point);
  }
}

void link_loops(const Model& model, CoedgeGraph& graph) {
  // A spoke is twice a coedge, plus one if it leaves the vertex.
  Rows<Index> spokes = grouped<Index>(graph.points.size(), [&](const auto& put) {
    for (Index coedge = 0; coedge < graph.coedges.size(); ++coedge) {
      put(graph.coedges[coedge].start, 2 * coedge + 1);
      put(graph.coedges[CoedgeGraph::partner(coedge)].start, 2 * coedge);
    }
  });
  const auto key_of = [&](Index spoke) { return graph.coedges[spoke / 2].surface_side.key(); };
  for (std::size_t point = 0; point < spokes.size(); ++point) {
    const std::span<Index> all = spokes[point];
    std::ranges::sort(all, {}, [&](Index spoke) { return std::tuple(key_of(spoke), spoke % 2, spoke); });
    for (auto first = all.begin(); first != all.end();) {
      const auto last = std::find_if(first, all.end(), [&](Index spoke) { return key_of(spoke) != key_of(*first); });
      if (last - first == 2) {
        graph.link(first[0] / 2, first[1] / 2);
      } else {
        link_corner(model, graph, {first, last}, graph.points[point]);
      }
      first = last;
    }
  }
}

}  // namespace

CoedgeGraph graph_of(const Model& model, Wireframe frame, std::vector<Point3>& contacts) {
  CoedgeGraph graph;
  graph.points = std::move(frame.points);
  graph.roughness = model.roughness;
  graph.spans.reserve(frame.edges.size());
  for (FrameEdge& edge : frame.edges) graph.add_edge(std::move(edge.span), edge.ends, edge.faces);
  link_loops(model, graph);
  graph.separate_fans(contacts);
  for (const CoedgeGraph::Coedge& coedge : graph.coedges) {
    const Surface& surface = model.surfaces[coedge.surface_side.surface];
    if (surface.tiling() != nullptr && is_pole(model, surface, graph.points[coedge.start]))
      graph.poles.push_back(coedge.start);
  }
  std::ranges::sort(graph.poles);
  return graph;
}

}  // namespace tenon::analytic
