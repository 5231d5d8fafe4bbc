#include "kernel/modelling/blends/rolling/strip.hpp"

#include "kernel/modelling/blends/rolling/marched_strip.hpp"
#include "kernel/modelling/blends/rolling/swept_strip.hpp"

namespace tenon::blending {

Gauge Strip::gauge_at(double t) const {
  Gauge gauge = rolling.gauge;
  if (gauge.growth != 0 && t != start)
    gauge.sizes.fill(gauge.size() + gauge.growth * std::copysign(length(Span{lead, start, t}), t - start));
  return gauge;
}

bool Strip::is_abreast(Point3 point, double t, double margin) const {
  const CrossSection across = section(t);
  if (!(across.chord() > 0)) return false;
  for (std::size_t side = 0; side < 2; ++side) {
    const Point3 contact = across.contacts[side];
    const Vector3 inward =
        hub ? (side == 0 ? 1 : -1) * cross(across.axis(), contact - *across.hub) : across.contacts[1 - side] - contact;
    if (!(dot(point - contact, unit(inward)) > margin)) return false;
  }
  return true;
}

bool Strip::shadows(Point3 point, double t) const {
  const CrossSection across = section(t);
  const double convexity = rolling.gauge.convexity, margin = margins::distinct * rolling.tolerance;
  if (distance(point, across.point(0.5)) > std::max(across.width(), rolling.gauge.size())) return false;
  if (hub) {
    // Towards its contacts a fillet's shadow gets thinner than any tolerance, so there the sector has to decide.
    if (!is_abreast(point, t, margin)) return false;
    if (distance(point, *across.hub) < distance(across.contacts[0], *across.hub) - margin) return false;
  } else {
    const Vector3 normal = unit(cross(across.contacts[1] - across.contacts[0], heading(t)));
    if (!(convexity * dot(point - across.contacts[0], normal) > margin)) return false;
  }
  return std::ranges::all_of(
      rolling.supports, [&](const Support& support) { return convexity * support.surface.height(point) <= margin; });
}

std::optional<Strip> strip_through(const Rolling& rolling, const Station& station, const Reach& reach) {
  std::optional<Strip> strip = swept_strip(rolling, station, reach);
  if (!strip) strip = marched_strip(rolling, station, reach);
  if (!strip) return std::nullopt;
  const CrossSection first = strip->section(strip->start);
  const Vector3 outward = cross(first.contacts[1] - first.contacts[0], station.heading);
  strip->surface.sign = dot(strip->surface.surface.normal(first.point(0.5)), outward) > 0 ? 1 : -1;
  return strip;
}

}  // namespace tenon::blending
