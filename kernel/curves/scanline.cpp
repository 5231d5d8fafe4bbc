#include "kernel/curves/scanline.hpp"

#include <algorithm>

#include "kernel/curves/crossings.hpp"

namespace tenon {
namespace {

/// Its normal points the way that the constant coordinate grows.
Chart cutter_of(const Chart& surface, Scanline::Way way, double constant) {
  const bool is_meridian = way == Scanline::Way::meridian;
  const Point3 point = surface.point(is_meridian ? Uv{constant, 0} : Uv{0, constant});
  Vector3 normal = is_meridian ? surface.x : surface.y;
  if (!surface.is_flat()) {
    normal = is_meridian ? cross(surface.z, surface.radial(constant))
                         : std::copysign(1.0, surface.profile_velocity(constant).y) * surface.z;
  }
  Chart cutter = chart_of(Plane{normal, 0});
  cutter.origin = point;
  return cutter;
}

int winding_at(double place, std::span<const Scanline::Hit> hits) {
  int winding = 0;
  for (const Scanline::Hit& hit : hits) {
    if (hit.at <= place) winding += hit.enters ? 1 : -1;
  }
  return winding;
}

}  // namespace

Scanline::Scanline(const Chart& surface, bool reversed, Way way, double constant)
    : surface_(surface),
      cutter_(cutter_of(surface, way, constant)),
      reversed_(reversed),
      way_(way),
      constant_(constant) {}

Curve Scanline::curve() const {
  return way_ == Way::meridian ? meridian(surface_, constant_) : parallel(surface_, constant_);
}

bool Scanline::holds(Point3 point, double tolerance) const {
  if (surface_.is_flat()) return true;
  if (way_ == Way::meridian) return dot(point - surface_.origin, surface_.radial(constant_)) > tolerance;
  return surface_.is_ruled() || (std::cos(surface_.coordinates(point).v) > 0) == (std::cos(constant_) > 0);
}

Scanline::Hit Scanline::hit(const Span& span, Index index, double t, int rise) const {
  const Uv at = surface_.coordinates(span.curve.point(t));
  const bool is_meridian = way_ == Way::meridian;
  return {is_meridian ? at.v : at.u, index, t, ((rise > 0) == is_meridian) != reversed_};
}

void Scanline::cross(const Span& span, Index index, std::vector<Hit>& hits) const {
  for (const Crossing& place : crossings(span, cutter_, 0).places) {
    if (place.rise == 0 || !holds(span.curve.point(place.t), 1e-7 * surface_.radius)) continue;
    hits.push_back(hit(span, index, place.t, span.to < span.from ? -place.rise : place.rise));
  }
}

void Scanline::sort(std::vector<Hit>& hits) { std::ranges::stable_sort(hits, {}, rank); }

bool covers(const Chart& surface, bool reversed, std::span<const Span> boundary, Point3 point) {
  // Designs are symmetric, so scanlines through a chosen point often meet vertices unless they are turned a little.
  const Chart chart = surface.is_flat() ? reframed(surface, surface.z, surface.radial(0.6180339887)) : surface;
  const double nudge = surface.is_flat() ? 0 : 2.718e-6;
  const Uv at = chart.coordinates(point);
  for (const Scanline::Way way : {Scanline::Way::meridian, Scanline::Way::parallel}) {
    const bool is_meridian = way == Scanline::Way::meridian;
    const Scanline line(chart, reversed, way, (is_meridian ? at.u : at.v) + nudge);
    std::vector<Scanline::Hit> hits;
    for (const Span& span : boundary) line.cross(span, 0, hits);
    if (hits.empty()) continue;
    // All hits count on a flat face, where the two of a hairline spike may have changed places.
    if (surface.is_flat()) return winding_at(is_meridian ? at.v : at.u, hits) > 0;
    Scanline::sort(hits);
    const auto ahead = std::find_if(hits.begin(), hits.end(),
                                    [&](const Scanline::Hit& hit) { return hit.at > (is_meridian ? at.v : at.u); });
    return ahead != hits.end() ? !ahead->enters : hits.back().enters;
  }
  return false;
}

}  // namespace tenon
