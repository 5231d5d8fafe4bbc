#include "kernel/csg/sewing/sides.hpp"

#include <cmath>
#include <set>
#include <vector>

#include "kernel/base/numbers/generic.hpp"
#include "kernel/base/tolerances/imports.hpp"

namespace tenon::sewing {
namespace {

bool is_inside_out(const analytic::CoedgeGraph& graph, const analytic::PendingFace& face) {
  const Surface& surface = face.surface;
  // The area in (u, v) is the integral of -v du. From a base at a pole, the jump of u there adds nothing.
  const double base = std::isfinite(surface.south()) ? surface.south() : 0;
  double area = 0;
  for (const Index loop : face.loops) {
    std::vector<Uv> places;
    for (const Span& span : graph.spans_of(graph.loop(loop))) {
      constexpr int samples = 64;
      for (int sample = 0; sample < samples; ++sample) {
        const Point3 point = span.point((sample + 0.5) / samples);
        places.push_back(places.empty() ? surface.coordinates(point) : surface.coordinates(point, places.back()));
      }
    }
    places.push_back(surface.coordinates(surface.point(places.front()), places.back()));
    const bool winds = std::abs(places.back().u - places.front().u) + std::abs(places.back().v - places.front().v) > pi;
    if (winds && surface.domain().is_closed()) return false;
    for (std::size_t place = 1; place < places.size(); ++place)
      area -= ((places[place - 1].v + places[place].v) / 2 - base) * (places[place].u - places[place - 1].u);
  }
  return face.surface_side.reversed ? area > 0 : area < 0;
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

}  // namespace

void take_side_from_loops(analytic::CoedgeGraph& graph, analytic::PendingFace& face) {
  if (!is_inside_out(graph, face)) return;
  face.surface_side.reversed = !face.surface_side.reversed;
  for (const Index loop : face.loops) {
    for (const Index coedge : graph.loop(loop)) graph.coedges[coedge].surface_side = face.surface_side;
  }
}

bool is_folded_back(const analytic::CoedgeGraph& graph, std::span<const analytic::PendingFace> faces, Index face) {
  if (!faces[face].surface.domain().is_closed()) return false;
  std::set<Index> neighbours;
  for (const Index loop : faces[face].loops) {
    for (const Index coedge : graph.loop(loop)) {
      const Point3 point = graph.span(coedge).point(odd_share);
      const auto outward = [&](Index number) {
        return (faces[number].surface_side.reversed ? -1 : 1) * faces[number].surface.normal(point);
      };
      const Index other = graph.coedges[analytic::CoedgeGraph::partner(coedge)].face;
      const Vector3 own = outward(face), beyond = outward(other);
      if (length(own - beyond) < tolerances::imported_kink) return false;
      if (length(own + beyond) < tolerances::imported_kink) neighbours.insert(other);
    }
  }
  return neighbours.size() > 1;
}

std::vector<FaceId> orient_shells(Brep& brep, std::span<const Moments> loops) {
  const std::vector<ShellPlace> places = nest_shells(brep, loops);
  std::vector<FaceId> doubtful;
  for (std::size_t shell = 0; shell < places.size(); ++shell) {
    bool is_void = false;
    for (ShellId outer = places[shell].parent; outer; outer = places[outer.index].parent) is_void = !is_void;
    if (is_void == (places[shell].volume < 0)) continue;
    turn_inside_out(brep, ShellId(shell));
    const auto& faces = brep[ShellId(shell)].faces;
    if (is_void || faces.size() == 1) continue;
    for (const FaceId face : faces) {
      if (brep[face].surface.domain().is_closed()) doubtful.push_back(face);
    }
  }
  return doubtful;
}

}  // namespace tenon::sewing
