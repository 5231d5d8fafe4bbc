#include "kernel/geometry/surfaces/foot.hpp"

#include <algorithm>
#include <optional>

#include "kernel/base/tolerances/free_forms.hpp"

namespace tenon {
namespace {

Vector3 unit_or_zero(Vector3 vector) { return vector == Vector3{} ? vector : unit(vector); }

/// The pole that is nearest in v, and the sign of the way from there into the surface.
struct NearPole {
  double v = 0, way = 1;
};

std::optional<NearPole> pole_beside(const Domain& domain, double v, double reach) {
  if (v - domain.south <= std::min(reach, domain.north - v)) return NearPole{domain.south, 1};
  if (domain.north - v <= reach) return NearPole{domain.north, -1};
  return std::nullopt;
}

/// The equations for a step of (u, v) towards the nearest point.
struct NormalEquations {
  double uu = 0, uv = 0, vv = 0;
  Uv pull;

  NormalEquations(Vector3 by_u, Vector3 by_v, Vector3 offset)
      : uu(dot(by_u, by_u)), uv(dot(by_u, by_v)), vv(dot(by_v, by_v)), pull{dot(offset, by_u), dot(offset, by_v)} {}

  /// Allows for the bending of the surface. Near a centre of curvature it does so only where that shortens the step.
  void bend(const SecondJet& jet, Vector3 offset) {
    const double a = uu - dot(offset, jet.by_uu), b = uv - dot(offset, jet.by_uv), c = vv - dot(offset, jet.by_vv);
    constexpr double least_share = 0.01;
    const bool has_minimum = a > least_share * uu && a * c - b * b > least_share * (uu * vv - uv * uv);
    uu = has_minimum ? a : std::max(a, uu);
    uv = has_minimum ? b : uv;
    vv = has_minimum ? c : std::max(c, vv);
  }

  Uv u_alone() const { return {uu > 0 ? pull.u / uu : 0, 0}; }
  Uv v_alone() const { return {0, vv > 0 ? pull.v / vv : 0}; }
  Uv step() const {
    const double determinant = uu * vv - uv * uv;
    if (!(determinant > 0)) return uu > vv ? u_alone() : v_alone();
    return {(vv * pull.u - uv * pull.v) / determinant, (uu * pull.v - uv * pull.u) / determinant};
  }
};

/// At a side of the limits, a step that would leave them runs along it.
Uv step_within(const NormalEquations& equations, Uv at, const Window& limits) {
  const auto leaves = [](double from, double change, Interval range) {
    return (from <= range.from && change < 0) || (from >= range.to && change > 0);
  };
  const Uv free = equations.step(), along_u = equations.u_alone(), along_v = equations.v_alone();
  const bool leaves_u = leaves(at.u, free.u, limits.u), leaves_v = leaves(at.v, free.v, limits.v);
  if (!leaves_u && !leaves_v) return free;
  const bool may_go_u = !leaves(at.u, along_u.u, limits.u), may_go_v = !leaves(at.v, along_v.v, limits.v);
  if (may_go_v && (leaves_u || !may_go_u)) return along_v;
  return may_go_u ? along_u : Uv{};
}

/// Around a pole, u and v are like an angle and a radius, so the step is taken in the plane that they stand for.
Uv polar_step(const SecondJet& jet, Vector3 offset, Uv at, NearPole pole) {
  const double radius = pole.way * (at.v - pole.v);
  const Uv step = NormalEquations(jet.by_u / radius, pole.way * jet.by_v, offset).step();
  return {std::atan2(step.u, radius + step.v), pole.way * (std::hypot(step.u, radius + step.v) - radius)};
}

/// A side that has no margin is a pole, or one where the surface comes to rest. From there no derivative would lead
/// back, so a step goes only most of the way.
double next_within(double from, double step, Interval limits, Interval core) {
  constexpr double most = 15.0 / 16;
  const double low = limits.from == core.from ? std::lerp(from, limits.from, most) : limits.from;
  const double high = limits.to == core.to ? std::lerp(from, limits.to, most) : limits.to;
  return std::max(low, std::min(from + step, high));
}

Foot foot_with(Uv at, const SecondJet& jet, Point3 point) {
  return {at, jet, unit_or_zero(cross(jet.by_u, jet.by_v)), point - jet.point};
}

}  // namespace

Uv Foot::rates(Vector3 velocity) const {
  const Vector2 both = Jet{jet.point, jet.by_u, jet.by_v}.rates(velocity);
  return {both.x, both.y};
}

Vector3 Foot::across(Iso iso) const {
  return unit_or_zero(iso == Iso::meridian ? cross(jet.by_v, normal) : cross(normal, jet.by_u));
}

double Foot::spacing(Iso iso) const { return dot(iso == Iso::meridian ? jet.by_u : jet.by_v, across(iso)); }

double Foot::curvature(Vector3 direction) const {
  const auto [u, v] = rates(direction);
  return -dot(normal, u * u * jet.by_uu + 2 * u * v * jet.by_uv + v * v * jet.by_vv);
}

double Foot::sharpest_curvature() const {
  const Vector3 first = across(Iso::meridian), second = cross(normal, first);
  const double one = curvature(first), other = curvature(second), mean = (one + other) / 2;
  return std::abs(mean) + std::hypot((one - other) / 2, curvature(std::sqrt(0.5) * (first + second)) - mean);
}

Foot foot_at(const Parametrisation& surface, Uv at) {
  SecondJet jet = surface.at(at);
  Foot foot = foot_with(at, jet, jet.point);
  // Where a derivative vanishes, the next one gives its direction just beside that place.
  const Window& core = surface.core();
  const double width = core.u.to - core.u.from, height = core.v.to - core.v.from;
  const double least = tolerances::collapsed_side * surface.scale();
  const double inward_u = at.u < core.u.from + width / 2 ? 1 : -1, inward_v = at.v < core.v.from + height / 2 ? 1 : -1;
  if (pole_beside(surface.domain(), at.v, tolerances::collapsed_side * height)) {
    foot.normal = unit_or_zero(cross(inward_v * jet.by_uv, jet.by_v));
    foot.jet.by_u = {};
  } else if (length(jet.by_u) * width <= least) {
    foot.normal = unit_or_zero(cross(inward_u * jet.by_uu, jet.by_v));
  } else if (length(jet.by_v) * height <= least) {
    foot.normal = unit_or_zero(cross(jet.by_u, inward_v * jet.by_vv));
  }
  return foot;
}

Foot foot_from(const Parametrisation& surface, Point3 point, Uv start, const Window& limits, Uv stride) {
  const Domain& domain = surface.domain();
  const Window bounds{domain.closes_in_u ? Interval{} : limits.u, domain.closes_in_v ? Interval{} : limits.v};
  const double at_pole = tolerances::collapsed_side * stride.v;
  constexpr int most_steps = 48;
  Uv at = start, best = start;
  double least = infinity;
  int times_past_pole = 0;
  // At a pole itself, no derivative tells which way to go.
  if (const std::optional<NearPole> pole = pole_beside(domain, at.v, at_pole))
    at.v = pole->v + pole->way * stride.v / 8;
  for (int count = 0; count < most_steps; ++count) {
    SecondJet jet = surface.at(at);
    const Vector3 offset = point - jet.point;
    // A step that leads further away was too long.
    if (length(offset) > (1 + angles::tangent) * least + rounding::placement * surface.scale()) {
      at = {(at.u + best.u) / 2, (at.v + best.v) / 2};
      continue;
    }
    least = length(offset);
    best = at;
    NormalEquations equations(jet.by_u, jet.by_v, offset);
    equations.bend(jet, offset);
    Uv step = step_within(equations, at, bounds);
    const std::optional<NearPole> pole = pole_beside(domain, at.v, stride.v);
    const bool passes_pole = pole && pole->way * (at.v + step.v - pole->v) <= 0;
    if (pole && domain.closes_in_u && (passes_pole || std::abs(step.u) > stride.u / 2)) {
      step = polar_step(jet, offset, at, *pole);
      // Behind an apex there is nothing nearer on the other side, so the pole itself is the place.
      if (passes_pole && std::abs(step.u) > pi / 2 && ++times_past_pole > 1) step = {0, pole->v - at.v};
    } else {
      step.u = std::clamp(step.u, -stride.u, stride.u);
    }
    const Uv next{next_within(at.u, step.u, bounds.u, surface.core().u),
                  next_within(at.v, std::clamp(step.v, -stride.v, stride.v), bounds.v, surface.core().v)};
    const double du = next.u - at.u, dv = next.v - at.v;
    at = next;
    if (pole && std::abs(at.v - pole->v) <= at_pole) break;
    if (std::max(std::abs(du) / stride.u, std::abs(dv) / stride.v) > tolerances::last_newton_step) continue;
    if (pole && std::abs(dv) > std::abs(at.v - pole->v)) continue;
    jet.point = jet.point + (du * jet.by_u + dv * jet.by_v);
    jet.by_u += du * jet.by_uu + dv * jet.by_uv;
    jet.by_v += du * jet.by_uv + dv * jet.by_vv;
    if (const Foot foot = foot_with(at, jet, point); foot.normal != Vector3{}) return foot;
    break;
  }
  Foot foot = foot_at(surface, at);
  foot.offset = point - foot.jet.point;
  return foot;
}

}  // namespace tenon
