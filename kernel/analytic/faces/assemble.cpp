#include "kernel/analytic/faces/assemble.hpp"

#include "kernel/measures/moments.hpp"
#include "kernel/support/parallel.hpp"
#include "kernel/support/rows.hpp"

namespace tenon::analytic {
namespace {

/// The first coedge of each loop, in a row for each face.
Rows<Index> loops_by_face(const Network& network, std::span<const Draft> faces) {
  const std::vector<Index> firsts = network.loop_starts();
  Rows<Index> rows = grouped<Index>(faces.size(), [&](const auto& put) {
    for (const Index first : firsts) put(network.coedges[first].face, first);
  });
  parallel_by_weight(
      rows.size(), 256, [&](std::size_t face) { return rows[face].size(); },
      [&](std::size_t face) {
        if (rows[face].size() < 2) return;
        const Chart& chart = faces[face].chart;
        std::vector<double> sizes;
        for (const Index first : rows[face]) {
          const std::vector<Span> spans = network.spans_of(network.loop(first));
          sizes.push_back(loop_moments(chart, faces[face].facing.reversed, spans, chart.origin).area);
        }
        std::swap(rows[face].front(), rows[face][std::ranges::max_element(sizes) - sizes.begin()]);
      });
  return rows;
}

/// Gives the B-rep's number for each edge of the network.
std::vector<Index> add_edges(const Network& network, Brep& brep) {
  std::vector<VertexId> vertex_of(network.points.size());
  const auto vertex_at = [&](Index coedge) {
    VertexId& vertex = vertex_of[network.coedges[coedge].start];
    if (!vertex) {
      vertex = VertexId(brep.vertices.size());
      brep.vertices.push_back({network.start_point(coedge)});
    }
    return vertex;
  };
  std::vector<Index> numbers(network.spans.size(), no_index);
  for (Index edge = 0; edge < network.spans.size(); ++edge) {
    if (!network.is_alive(2 * edge)) continue;
    const Index forward = 2 * edge + (network.spans[edge].to < network.spans[edge].from ? 1 : 0);
    const bool is_straight = network.spans[edge].curve.kind == CurveKind::line;
    numbers[edge] = static_cast<Index>(brep.edges.size());
    brep.edges.push_back({vertex_at(forward), vertex_at(Network::partner(forward)),
                          is_straight ? CurveId() : CurveId(brep.curves.size())});
    if (!is_straight) brep.curves.push_back(network.span(forward));
  }
  return numbers;
}

}  // namespace

Brep assemble(const Model& model, const Network& network, std::span<const Draft> faces) {
  // Loose ends were joined within sixteen tolerances, and the validity check allows for four times this.
  Brep brep{.tolerance = 5 * model.tolerance};
  const std::vector<Index> numbers = add_edges(network, brep);
  const auto id_of = [&](Index coedge) { return CoedgeId(2 * numbers[coedge / 2] + coedge % 2); };
  brep.coedges.resize(2 * brep.edges.size());
  const Rows<Index> loops = loops_by_face(network, faces);
  for (std::size_t face = 0; face < faces.size(); ++face) {
    const Facing& facing = faces[face].facing;
    brep.faces.push_back({faces[face].chart, facing.reversed, LoopId(brep.loops.size()),
                          static_cast<Index>(loops[face].size()), model.source_of(facing.patch),
                          model.patches[facing.patch].approximate});
    for (const Index first : loops[face]) {
      for (const Index coedge : network.loop(first)) {
        const Span& span = network.spans[coedge / 2];
        brep.coedges[id_of(coedge).index] = {EdgeId(numbers[coedge / 2]), (coedge % 2 == 1) != (span.to < span.from),
                                             id_of(network.coedges[coedge].next), id_of(Network::partner(coedge)),
                                             LoopId(brep.loops.size())};
      }
      brep.loops.push_back({id_of(first), FaceId(face)});
    }
  }
  group_shells(brep);
  return brep;
}

}  // namespace tenon::analytic
