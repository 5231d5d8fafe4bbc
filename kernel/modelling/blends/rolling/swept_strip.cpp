#include "kernel/modelling/blends/rolling/swept_strip.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "kernel/base/tolerances/blends.hpp"
#include "kernel/modelling/edit_tools/directrix.hpp"

namespace tenon::blending {
namespace {

using editing::Directrix;

struct Axis {
  Point3 point;
  Vector3 direction;
};

/// Those that the blend may turn about.
std::vector<Axis> likely_axes(const Rolling& rolling, const Reach& reach) {
  std::vector<Axis> axes;
  const auto add_circle = [&](const SampledSpan* edge) {
    if (edge != nullptr && edge->span().curve.kind == CurveKind::circle)
      axes.push_back({edge->span().curve.origin, edge->span().curve.axis()});
  };
  for (std::size_t side = 0; side < 2; ++side) {
    const Surface &own = rolling.guides[side].surface.surface, &other = rolling.guides[1 - side].surface.surface;
    add_circle(rolling.supports[side].brink.span);
    if (own.is_flat() || !own.is_turned()) continue;
    const Vector3 direction = !own.has_any_axis() ? own.z : other.has_any_axis() ? other.origin - own.origin : other.z;
    if (direction != Vector3{}) axes.push_back({own.origin, unit(direction)});
  }
  add_circle(reach.edge);
  return axes;
}

/// Through the contact that is further from the axis. Nothing unless the station lies in one half-plane of the axis.
std::optional<Directrix> turning_about(const Axis& axis, const Station& station, double tolerance) {
  const auto radial = [&](Point3 point) { return cross(cross(axis.direction, point - axis.point), axis.direction); };
  const CrossSection section = station.section();
  const Point3 outer = std::ranges::max(section.contacts, {}, [&](Point3 point) { return length(radial(point)); });
  const double radius = length(radial(outer));
  if (radius <= tolerance) return std::nullopt;
  const Vector3 x = radial(outer) / radius, z = unit(cross(x, station.heading));
  if (length(cross(z, axis.direction)) > angles::tangent) return std::nullopt;
  constexpr int samples = 16;
  for (int sample = 0; sample <= samples; ++sample) {
    if (dot(section.point(1.0 * sample / samples) - axis.point, x) < -tolerance) return std::nullopt;
  }
  const Vector3 up = std::copysign(1.0, dot(z, axis.direction)) * axis.direction;
  return Directrix{{x, cross(up, x), up, outer - radial(outer)}, radius};
}

class Sweep {
 public:
  Sweep(const Rolling& rolling, const Station& station, const Directrix& directrix)
      : rolling_(rolling), station_(station), directrix_(directrix) {}

  std::optional<Strip> strip(const Reach& reach) const {
    Strip strip{
        rolling_, rail(station_.lead.point), {rail(station_.touches[0].point), rail(station_.touches[1].point)}};
    if (station_.hub) strip.hub = rail(*station_.hub);
    set_range(strip, reach);
    if (!keeps_to_supports(strip)) return std::nullopt;
    strip.surface.surface = surface();
    strip.pacer.emplace(directrix_.rail(directrix_.edge_place(), strip.range));
    return strip;
  }

 private:
  /// On a round directrix, x is negative across the axis, and zero within the tolerance of it.
  Point2 place(Point3 point) const {
    const Vector2 offset = directrix_.into_section(point - directrix_.frame.origin);
    return {directrix_.is_round() && std::abs(offset.x) <= rolling_.tolerance ? 0 : offset.x, offset.y};
  }
  Curve rail(Point3 point) const { return directrix_.rail(place(point)); }

  void set_range(Strip& strip, const Reach& reach) const {
    Interval ends{0, 0};
    if (reach.edge != nullptr) {
      const Span& edge = reach.edge->span();
      const double t = reach.edge->nearest(directrix_.point(directrix_.edge_place(), 0));
      // Half-way, since each half of a circle is less than a turn.
      const auto parameter = [&](double end) {
        return directrix_.parameter_of(edge.curve.point(end),
                                       2 * directrix_.parameter_of(edge.curve.point((t + end) / 2), 0));
      };
      ends = {std::min(parameter(edge.from), 0.0), std::max(parameter(edge.to), 0.0)};
    }
    // The inner spring of a round blend is the shorter one.
    const double inner = std::min(place(station_.touches[0].point).x, place(station_.touches[1].point).x);
    const double speed = directrix_.is_round() ? std::max(inner, directrix_.radius / 2) : 1;
    std::array beyond{reach.lengths[0] / speed, reach.lengths[1] / speed};
    if (directrix_.is_round()) {
      const double spare = full_turn - (ends.to - ends.from), wanted = beyond[0] + beyond[1];
      strip.is_closed = wanted >= spare - angles::tangent;
      if (strip.is_closed)
        beyond =
            wanted > 0 ? std::array{spare * beyond[0] / wanted, spare * beyond[1] / wanted} : std::array{0.0, spare};
    }
    strip.range = {ends.from - beyond[0], ends.to + beyond[1]};
    strip.core = reach.edge != nullptr ? ends : strip.range;
    if (strip.is_closed && reach.lengths == std::array{0.0, 0.0}) strip.core = strip.range = {0, full_turn};
  }

  /// Within the core, since a free form may end there.
  bool keeps_to_supports(const Strip& strip) const {
    const double allowed = rolling_.tolerance;
    for (const double share : {0.03, 0.382, 0.97}) {
      const double t = std::lerp(strip.core.from, strip.core.to, share);
      const CrossSection section = strip.section(t);
      for (std::size_t side = 0; side < 2; ++side) {
        const Support& support = rolling_.supports[side];
        const std::optional<Touch> touch = support.touch(support.is_brink() ? *section.hub : section.contacts[side]);
        if (!touch || distance(touch->point, section.contacts[side]) > allowed) return false;
        if (section.hub && length(cross(touch->normal, section.contacts[side] - *section.hub)) > allowed) return false;
        if (rolling_.gauge.is_guided() && std::abs(rolling_.guides[side].surface.height(strip.lead.point(t))) > allowed)
          return false;
      }
    }
    return true;
  }

  Surface surface() const {
    if (station_.hub) return editing::swept_circle(directrix_, place(*station_.hub), rolling_.gauge.size());
    const Point2 from = place(station_.touches[0].point);
    Point2 to = place(station_.touches[1].point);
    if (std::abs(to.x - from.x) <= rolling_.tolerance && directrix_.is_round()) to.x = from.x;
    if (std::abs(to.y - from.y) <= rolling_.tolerance && directrix_.is_round()) to.y = from.y;
    return editing::swept_line(directrix_, from, to);
  }

  const Rolling& rolling_;
  const Station& station_;
  Directrix directrix_;
};

}  // namespace

std::optional<Strip> swept_strip(const Rolling& rolling, const Station& station, const Reach& reach) {
  if (rolling.gauge.growth != 0) return std::nullopt;
  const Vector3 x = perpendicular(station.heading);
  const Directrix line{{x, cross(station.heading, x), station.heading, station.lead.point}};
  const bool may_be_straight = reach.edge == nullptr || reach.edge->span().curve.kind == CurveKind::line;
  if (std::optional<Strip> strip = may_be_straight ? Sweep(rolling, station, line).strip(reach) : std::nullopt)
    return strip;
  for (const Axis& axis : likely_axes(rolling, reach)) {
    const std::optional<Directrix> circle = turning_about(axis, station, rolling.tolerance);
    if (std::optional<Strip> strip = circle ? Sweep(rolling, station, *circle).strip(reach) : std::nullopt)
      return strip;
  }
  return std::nullopt;
}

}  // namespace tenon::blending
