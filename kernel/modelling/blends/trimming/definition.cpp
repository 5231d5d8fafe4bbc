#include "kernel/modelling/blends/trimming/definition.hpp"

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

}  // namespace

std::optional<Point3> find_departure(const Draft& draft, std::span<const Piece> edges,
                                     std::span<const SurfaceSide> sheets) {
  for (const Piece& edge : edges) {
    const Point3 middle = edge.span.point(0.5);
    if (edge.role == Wire::Role::spring && !is_true_spring(draft, edge)) return middle;
    if (edge.role != Wire::Role::old_edge && draft.reach_at(middle) == 0) return middle;
  }
  std::vector<Box> boxes;
  for (const SurfaceSide& sheet : sheets) {
    if (draft.is_new(sheet)) boxes.push_back(draft.box(sheet));
  }
  const BoxTree tree(boxes);
  for (const Chosen& chosen : draft.course().chains.all()) {
    const Point3 middle = draft.course().blank.edges()[chosen.edge].span.span().point(0.5);
    const Box near = grown({middle, middle}, draft.reach_at(middle) / 2);
    bool is_blended = false;
    tree.near(near, [&](Index face) { is_blended = is_blended || overlap(boxes[face], near); });
    if (!is_blended) return middle;
  }
  return std::nullopt;
}

}  // namespace tenon::blending
