#include "kernel/geometry/sections/scanline.hpp"

#include <algorithm>

#include "kernel/geometry/sections/free_crossings.hpp"

namespace tenon {
namespace {

int winding_at(double place, std::span<const Scanline::Hit> hits) {
  int winding = 0;
  for (const Scanline::Hit& hit : hits) {
    if (hit.at <= place) winding += hit.enters ? 1 : -1;
  }
  return winding;
}

}  // namespace

Scanline::Scanline(const Surface& surface, bool reversed, Iso way, double constant)
    : surface_(surface),
      plane_(surface.tiling() == nullptr ? std::optional(surface.isoline_plane(way, constant)) : std::nullopt),
      reversed_(reversed),
      way_(way),
      constant_(constant) {}

double Scanline::height(Point3 point) const {
  return plane_ ? plane_->height(point) : sections::height_over_isoline(*surface_.tiling(), way_, constant_, point);
}

Vector3 Scanline::across(Point3 point) const {
  return plane_ ? plane_->z : surface_.tiling()->foot(point).across(way_);
}

Crossings Scanline::zeros(const Span& span, double tolerance) const {
  return plane_ ? crossings(span, *plane_, tolerance)
                : sections::isoline_crossings(span, *surface_.tiling(), way_, constant_, tolerance);
}

bool Scanline::may_pass(const Box& box) const {
  return !plane_ || std::abs(plane_->height(box.centre())) <= dot(absolute(plane_->z), box.size()) / 2;
}

Scanline::Hit Scanline::hit(const Span& span, Index index, double t, int rise) const {
  const Uv at = surface_.coordinates(span.curve.point(t));
  const bool is_meridian = way_ == Iso::meridian;
  return {is_meridian ? at.v : at.u, index, t, ((rise > 0) == is_meridian) != reversed_};
}

void Scanline::cross(const Span& span, Index index, std::vector<Hit>& hits, double pole_reach) const {
  pole_reach = std::max(pole_reach, tolerances::scanline_pole * surface_.radius());
  for (const Crossing& place : zeros(span, 0).places) {
    if (place.rise == 0 || !holds(span.curve.point(place.t), pole_reach)) continue;
    hits.push_back(hit(span, index, place.t, span.to < span.from ? -place.rise : place.rise));
  }
}

void Scanline::sort(std::vector<Hit>& hits) { std::ranges::stable_sort(hits, {}, rank); }

bool covers(const Surface& surface, bool reversed, std::span<const Span> boundary, Point3 point) {
  // Designs are symmetric, so scanlines through a chosen point often meet vertices unless they are turned a little.
  const Surface turned = surface.is_flat() ? reframed(surface, surface.z, surface.radial(0.6180339887)) : surface;
  const double nudge = surface.is_flat() ? 0 : tolerances::scanline_turn;
  const Uv at = turned.coordinates(point);
  for (const Iso way : {Iso::meridian, Iso::parallel}) {
    const bool is_meridian = way == Iso::meridian;
    const Scanline line(turned, reversed, way, (is_meridian ? at.u : at.v) + nudge);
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
