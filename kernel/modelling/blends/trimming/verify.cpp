#include "kernel/modelling/blends/trimming/verify.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "kernel/base/numbers/generic.hpp"
#include "kernel/base/tolerances/blends.hpp"

namespace tenon::blending {
namespace {

bool is_true_spring(const Draft& draft, const Piece& spring) {
  const Band& band = draft.bands()[spring.band];
  const Strip& strip = *band.strip;
  const std::size_t side = spring.sheets.left.key() == band.sheet.key() ? 1 : 0;
  const Point3 point = spring.span.point(odd_share);
  const double t = nearest_parameter({strip.springs[side], band.range.from, band.range.to}, point);
  const Gauge gauge = strip.gauge_at(t);
  const double allowed = margins::vertex * draft.tolerance();
  if (gauge.kind == BlendKind::chamfer)
    return std::abs(distance(point, strip.lead.point(t)) - gauge.sizes[side]) <= allowed;
  // The ball that touches the blend here must touch it at the far end of the arc too, and in its middle.
  const Vector3 normal = draft.normal(band.sheet, point);
  const Point3 centre = point - gauge.convexity * gauge.size() * normal;
  const double slack = allowed + tolerances::tangent_blend * gauge.size();
  const auto is_on_ball = [&](double share) {
    const Point3 other = strip.section(t).point(share);
    return std::abs(draft.surface(band.sheet).height(other)) <= allowed &&
           std::abs(distance(other, centre) - gauge.size()) <= slack;
  };
  const Vector3 beyond = draft.normal(side == 0 ? spring.sheets.left : spring.sheets.right, point);
  return is_on_ball(0.5) && is_on_ball(side == 0 ? 1 : 0) &&
         (strip.rolling.supports[side].is_brink() || gauge.size() * length(normal - beyond) <= slack);
}

/// The chains of which some blend has a face.
std::set<Index> blended_chains(const Draft& draft, const std::set<std::size_t>& keys) {
  std::set<Index> chains;
  for (const Stretch& stretch : draft.course().stretches) {
    const Course::Track& track = draft.course().tracks[stretch.strip];
    const auto is_left = [&](const Stretch::End& end) {
      return end.finish == Stretch::Finish::ball && keys.contains(draft.ball_sheet(end.other).key());
    };
    if (stretch.is_used &&
        (keys.contains(draft.sheets()[track.sheet].key()) || std::ranges::any_of(stretch.ends, is_left)))
      chains.insert(track.chosen->chain);
  }
  return chains;
}

/// As where the chamfers round a low boss would close over it in a point.
std::optional<Point3> stray_vertex(const Draft& draft, const Brep& brep, std::span<const SurfaceSide> sheets) {
  std::vector<std::vector<SurfaceSide>> around(brep.vertices.size());
  for (Index face = 0; face < sheets.size(); ++face)
    brep.each_coedge(FaceId(face), [&](CoedgeId coedge) { around[brep.start(coedge).index].push_back(sheets[face]); });
  for (Index vertex = 0; vertex < around.size(); ++vertex) {
    if (draft.strays(brep.vertices[vertex].point, around[vertex])) return brep.vertices[vertex].point;
  }
  return std::nullopt;
}

}  // namespace

std::optional<Point3> find_fault(const Draft& draft, const Shadows& shadows, const Choice& choice, const Brep& brep,
                                 std::span<const SurfaceSide> sheets) {
  for (const Piece& edge : choice.edges) {
    const Point3 middle = edge.span.point(0.5);
    if (edge.role == Wire::Role::spring && !is_true_spring(draft, edge)) return middle;
    if (edge.role != Wire::Role::old_edge && draft.reach_at(middle) == 0) return middle;
  }
  if (const std::optional<Point3> stray = stray_vertex(draft, brep, sheets)) return stray;
  std::set<std::size_t> keys;
  for (const SurfaceSide& sheet : sheets) keys.insert(sheet.key());
  const auto is_replaced = [&](Point3 point, const Wedge& own) {
    return shadows.over(point, own, Shadows::Extent::possible,
                        [&](const SurfaceSide& sheet) { return keys.contains(sheet.key()); });
  };
  for (const Piece& edge : choice.lost) {
    if (!is_replaced(edge.span.point(0.5), edge.sheets)) return edge.span.point(0.5);
  }
  const std::set<Index> chains = blended_chains(draft, keys);
  for (const Chosen& chosen : draft.course().chains.all()) {
    const Blank::Edge& edge = draft.course().blank.edges()[chosen.edge];
    const Point3 middle = edge.span.span().point(0.5);
    if (!chains.contains(chosen.chain) &&
        !is_replaced(middle, {draft.sheets()[edge.faces[0]], draft.sheets()[edge.faces[1]]}))
      return middle;
  }
  return std::nullopt;
}

}  // namespace tenon::blending
