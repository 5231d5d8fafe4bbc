#include "kernel/modelling/blends/rolling/support.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "kernel/geometry/surfaces/tiling.hpp"

namespace tenon::blending {
namespace {

/// As far past its last knots as a polynomial goes on much as it ended: a tile at most.
Window carried_on(const Tiling& tiling) {
  const Parametrisation& surface = tiling.surface();
  Window window = surface.utmost();
  for (const Iso iso : both_isos) {
    const Interval along = range_of(surface.core(), other(iso));
    const auto jet = [&](double constant) {
      return surface.at(on_isoline(iso, constant, (along.from + along.to) / 2));
    };
    const auto is_like = [](Vector3 one, Vector3 next) { return length(next - one) < length(one) / 4; };
    for (const auto& [side, way] :
         {std::pair(&range_of(window, iso).from, -1), std::pair(&range_of(window, iso).to, 1)}) {
      if (std::isinf(*side) ||
          (iso == Iso::parallel && (*side == surface.domain().south || *side == surface.domain().north)))
        continue;
      const SecondJet end = jet(*side);
      constexpr int most_halvings = 6;
      for (int halving = 0; halving < most_halvings; ++halving) {
        const double beyond = *side + way * std::ldexp(coordinate(tiling.stride(), iso), -halving);
        if (const SecondJet there = jet(beyond); is_like(end.by_u, there.by_u) && is_like(end.by_v, there.by_v)) {
          *side = beyond;
          break;
        }
      }
    }
  }
  return window;
}

std::optional<Touch> touch_on_brink(const Brink& brink, Point3 point) {
  const Span& edge = brink.span->span();
  double t = brink.span->nearest(point);
  if (edge.curve.kind == CurveKind::line) t = dot(point - edge.curve.origin, edge.curve.a);
  if (edge.curve.kind == CurveKind::circle) t = nearest_parameter({edge.curve, t - pi, t + pi}, point);
  const Point3 foot = edge.curve.point(t);
  const double gap = distance(foot, point);
  if (!(std::abs(dot(foot - point, edge.tangent(t))) < angles::tangent * gap)) return std::nullopt;
  return Touch{foot, brink.convexity / gap * (foot - point), -brink.convexity * gap};
}

}  // namespace

std::optional<Touch> Support::touch(Point3 point, std::optional<Uv> near) const {
  if (is_brink()) return touch_on_brink(brink, point);
  const Tiling* tiling = surface.surface.tiling();
  if (tiling == nullptr) {
    const double height = surface.height(point);
    const Vector3 normal = surface.normal(point);
    return Touch{point - height * normal, normal, height};
  }
  const Window& extent = tiling->surface().extent();
  Uv start = near ? *near : tiling->foot(point).at;
  for (const Iso iso : both_isos) {
    if (!tiling->surface().closes(iso))
      coordinate(start, iso) = std::clamp(coordinate(start, iso), range_of(extent, iso).from, range_of(extent, iso).to);
  }
  const Parametrisation& own = tiling->surface();
  const auto is_past = [&](const Foot& foot) { return !(foot.overhang() <= rounding::construction * own.scale()); };
  Foot foot = foot_from(own, point, start, extent, tiling->stride());
  if (is_past(foot)) foot = foot_from(own, point, foot.at, carried_on(*tiling), tiling->stride());
  if (foot.normal == Vector3{}) return std::nullopt;
  return Touch{point - foot.height() * foot.normal, surface.sign * foot.normal, surface.sign * foot.height(), foot.at,
               is_past(foot)};
}

bool Support::has_joint_between(const Touch& one, const Touch& other) const {
  if (!one.at || !other.at) return false;
  return one.is_past_end != other.is_past_end || std::ranges::any_of(both_isos, [&](Iso iso) {
           const auto [from, to] = std::minmax({coordinate(*one.at, iso), coordinate(*other.at, iso)});
           return from < to && !surface.surface.tiling()->surface().joints(iso, {from, to}).empty();
         });
}

}  // namespace tenon::blending
