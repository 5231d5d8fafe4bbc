#include "kernel/geometry/surfaces/surface.hpp"

#include <algorithm>
#include <stdexcept>
#include "kernel/geometry/surfaces/tiling.hpp"

namespace tenon {
namespace {

template <typename Kind>
std::optional<Surface> as_surface(const std::optional<Placed<Kind>>& placed) {
  if (!placed) return std::nullopt;
  return Surface(placed->frame, placed->kind);
}

/// The answer of a `PlainKind`.
template <typename Answer, typename Question>
Answer ask_plain(const Surface& surface, const Question& question) {
  return surface.visit([&]<typename Kind>(const Kind& kind) -> Answer {
    if constexpr (PlainKind<Kind>) return question(kind);
    throw std::logic_error("a free form was taken for a plain surface");
  });
}

}  // namespace

Domain Surface::domain() const {
  return visit([](const auto& kind) { return kind.domain(); });
}

double Surface::radius() const {
  return visit([](const auto& kind) { return kind.nominal_radius(); });
}

Point3 Surface::point(Uv at) const {
  return visit([&](const auto& kind) { return kind.point(*this, at); });
}

Jet Surface::jet(Uv at) const {
  return visit([&](const auto& kind) { return kind.jet(*this, at); });
}

Uv Surface::coordinates(Point3 point) const {
  return visit([&](const auto& kind) { return kind.coordinates(*this, point); });
}

Vector3 Surface::u_gradient(Point3 point) const {
  return visit([&](const auto& kind) { return kind.u_gradient(*this, point); });
}

double Surface::height(Point3 point) const {
  return visit([&](const auto& kind) { return kind.height(*this, point); });
}

Vector3 Surface::normal(Point3 point) const {
  return visit([&](const auto& kind) { return kind.normal(*this, point); });
}

double Surface::curvature(Point3 point, Vector3 direction) const {
  return visit([&](const auto& kind) { return kind.curvature(*this, point, direction); });
}

double Surface::bend_radius(Point3 point) const {
  return visit([&](const auto& kind) { return kind.bend_radius(*this, point); });
}

double Surface::sag_radius(const Box& box) const {
  return visit([&](const auto& kind) { return kind.sag_radius(*this, box); });
}

Box Surface::bounds(const Window& window) const {
  return visit([&](const auto& kind) { return kind.bounds(*this, window); });
}

std::vector<Point3> Surface::support_points(Vector3 direction) const {
  return visit([&](const auto& kind) { return kind.support_points(*this, direction); });
}

Span Surface::isoline_span(Iso iso, double constant, Interval range) const {
  if (const Tiling* free_form = tiling()) return free_form->surface().isoline(iso, constant, range);
  const auto [curve, speed] = isoline(iso, constant);
  return {curve, speed * range.from, speed * range.to};
}

Isoline Surface::isoline(Iso iso, double constant) const {
  return ask_plain<Isoline>(*this, [&](const auto& kind) { return kind.isoline(*this, iso, constant); });
}

bool Surface::is_on_isoline(Iso iso, double constant, Point3 point, double tolerance) const {
  return visit([&](const auto& kind) { return kind.is_on_isoline(*this, iso, constant, point, tolerance); });
}

Fingerprint Surface::fingerprint() const {
  return ask_plain<Fingerprint>(*this, [&](const auto& kind) { return kind.fingerprint(*this); });
}

std::optional<Surface> Surface::offset(double distance) const {
  return visit([&](const auto& kind) { return as_surface(kind.offset(*this, distance)); });
}

std::optional<Surface> Surface::image(const Transform& map, double tolerance) const {
  return visit([&](const auto& kind) { return as_surface(kind.image(*this, map, tolerance)); });
}

std::vector<Point3> Surface::apexes() const {
  const Domain own = domain();
  std::vector<Point3> points;
  for (const double v : {own.south, own.north}) {
    if (own.has_apexes && std::isfinite(v)) points.push_back(point({0, v}));
  }
  return points;
}

double Surface::off_pole(Point3 point) const {
  if (tiling() == nullptr) return off_axis(point);
  double least = infinity;
  for (const Point3 pole : apexes()) least = std::min(least, distance(point, pole));
  return least;
}

Uv Surface::coordinates(Point3 point, Uv hint) const {
  const Domain own = domain();
  const Uv at = coordinates(point);
  return {own.closes_in_u ? wrapped(at.u, hint.u - pi) : at.u, own.closes_in_v ? wrapped(at.v, hint.v - pi) : at.v};
}

Surface Surface::isoline_plane(Iso iso, double constant) const {
  return flat_surface(
      point(iso == Iso::meridian ? Uv{constant, 0} : Uv{0, constant}),
      ask_plain<Vector3>(*this, [&](const auto& kind) { return kind.across_isoline(*this, iso, constant); }));
}

Surface free_surface(Parametrisation parametrisation) {
  const auto [frame, kind] = surfaces::FreeForm::placed(std::move(parametrisation));
  return {frame, kind};
}

Surface free_image(const Surface& surface, const Window& window, const Transform& map) {
  if (const Tiling* free_form = surface.tiling()) return free_surface(free_form->surface().image(map));
  Track::Harmonic profile;
  Interval range{std::max(window.v.from, surface.south()), window.v.to};
  if (const auto* line = surface.ability<TurnedLine>()) profile = {{line->radius, 0, 0}, {line->slope, 0, 1}};
  if (const auto* circle = surface.ability<TurnedCircle>()) {
    profile = {{circle->major, 0, 0}, {}, {circle->radius, 0, 0}, {0, 0, circle->radius}};
    range = surface.closes_in_v() ? Interval{-pi, pi} : Interval{surface.south(), surface.north()};
  }
  const Transform placement = map * surface.placement();
  return free_surface(
      {transformed(placement, screwed_chart(Track(profile), 0)), range, {-pi, pi}, determinant(map) > 0});
}

Surface reframed(Surface surface, Vector3 axis, Vector3 start) {
  if (surface.is_turned()) static_cast<Frame&>(surface) = frame_about(surface.origin, axis, start);
  return surface;
}

Surface transformed(const Transform& map, const Surface& surface) {
  const std::optional<Surface> image = surface.image(map, infinity);
  if (!image) throw std::logic_error("a surface has no image under a map that keeps angles");
  return *image;
}

}  // namespace tenon
