#include "kernel/geometry/surfaces/kinds/free_form.hpp"

#include <algorithm>
#include <utility>

#include "kernel/base/tolerances/free_forms.hpp"
#include "kernel/geometry/surfaces/tiling.hpp"

namespace tenon::surfaces {
namespace {

/// Seen along its z, the surface around the south pole does not hide itself.
Frame frame_of(const Tiling& tiling) {
  const Parametrisation& surface = tiling.surface();
  const Window& core = surface.core();
  const Uv middle{(core.u.from + core.u.to) / 2, (core.v.from + core.v.to) / 2};
  if (!surface.domain().has_apexes) return {surface.at(middle).point};
  Vector3 normals;
  const std::vector<double> stops = tiling.stops(Iso::meridian, core.u);
  for (std::size_t stop = 1; stop < stops.size(); ++stop) {
    const SecondJet jet = surface.at({(stops[stop - 1] + stops[stop]) / 2, core.v.from});
    normals += (stops[stop] - stops[stop - 1]) * cross(jet.by_uv, jet.by_v);
  }
  const Point3 pole = surface.at({middle.u, core.v.from}).point;
  if (!surface.domain().closes_in_u) return normals == Vector3{} ? Frame{pole} : frame_about(pole, unit(normals));
  // All round, the way from the pole to the middle of a parallel leads into the funnel, however that leans.
  Vector3 inward;
  constexpr int spokes = 16;
  for (int spoke = 0; spoke < spokes; ++spoke)
    inward += surface.at({std::lerp(core.u.from, core.u.to, 1.0 * spoke / spokes), core.v.from + tiling.stride().v / 4})
                  .point -
              pole;
  const Vector3 axis = length(inward) > angles::tangent * tiling.widest_tile() ? inward : normals;
  return axis == Vector3{} ? Frame{pole} : frame_about(pole, unit(axis));
}

/// Newton's method for a place within or beside a tile that reaches further along a direction than all around it.
std::optional<Point3> summit_near(const Tiling& tiling, const Tiling::Tile& tile, Vector3 direction) {
  const Uv stride = tiling.stride();
  const Window& extent = tiling.surface().extent();
  Uv at = tile.middle();
  constexpr int most_steps = 16;
  for (int count = 0; count < most_steps; ++count) {
    const SecondJet jet = tiling.surface().at(at);
    const double a = dot(jet.by_uu, direction), b = dot(jet.by_uv, direction), c = dot(jet.by_vv, direction);
    const double by_u = dot(jet.by_u, direction), by_v = dot(jet.by_v, direction), determinant = a * c - b * b;
    if (!(a < 0 && determinant > angles::same * a * c)) return std::nullopt;
    const Uv step{(b * by_v - c * by_u) / determinant, (b * by_u - a * by_v) / determinant};
    const double size = std::max(std::abs(step.u) / stride.u, std::abs(step.v) / stride.v);
    if (size <= tolerances::last_newton_step) return jet.point;
    at = {at.u + step.u / std::max(size, 1.0), at.v + step.v / std::max(size, 1.0)};
    for (const Iso iso : both_isos) {
      const Interval range = range_of(extent, iso);
      if (!tiling.surface().closes(iso)) coordinate(at, iso) = std::clamp(coordinate(at, iso), range.from, range.to);
    }
  }
  return std::nullopt;
}

}  // namespace

Placed<FreeForm> FreeForm::placed(Parametrisation parametrisation) {
  auto tiling = std::make_shared<const Tiling>(std::move(parametrisation));
  return {frame_of(*tiling), {tiling}};
}

Domain FreeForm::domain() const { return tiling->surface().domain(); }

Point3 FreeForm::point(const Frame& /*frame*/, Uv at) const { return tiling->surface().at(at).point; }

Jet FreeForm::jet(const Frame& /*frame*/, Uv at) const {
  const SecondJet jet = tiling->surface().at(at);
  return {jet.point, jet.by_u, jet.by_v};
}

Uv FreeForm::coordinates(const Frame& /*frame*/, Point3 point) const { return tiling->foot(point).at; }

Vector3 FreeForm::u_gradient(const Frame& /*frame*/, Point3 point) const {
  const Foot foot = tiling->foot(point);
  const double spacing = foot.spacing(Iso::meridian);
  return spacing > 0 ? foot.across(Iso::meridian) / spacing : Vector3{};
}

double FreeForm::height(const Frame& /*frame*/, Point3 point) const {
  const Foot foot = tiling->foot(point);
  return tiling->is_beyond(foot) ? std::copysign(foot.gap(), foot.height()) : foot.height();
}

Vector3 FreeForm::normal(const Frame& /*frame*/, Point3 point) const { return tiling->foot(point).normal; }

double FreeForm::curvature(const Frame& /*frame*/, Point3 point, Vector3 direction) const {
  return tiling->foot(point).curvature(direction);
}

double FreeForm::bend_radius(const Frame& /*frame*/, Point3 point) const {
  // Where it is flat by chance, it is not for long.
  return std::min(1 / tiling->foot(point).sharpest_curvature(), 2 * tiling->widest_tile());
}

Box FreeForm::bounds(const Frame& /*frame*/, const Window& window) const { return tiling->bounds(window); }

std::vector<Point3> FreeForm::support_points(const Frame& /*frame*/, Vector3 direction) const {
  constexpr double cosine_across_tile = 0.9;
  std::vector<Point3> points;
  for (const Tiling::Tile* tile : tiling->tiles_in(Box::everything())) {
    if (std::abs(dot(tile->frame.z, direction)) < cosine_across_tile) continue;
    if (const std::optional<Point3> summit = summit_near(*tiling, *tile, direction)) points.push_back(*summit);
  }
  return points;
}

bool FreeForm::is_on_isoline(const Frame& /*frame*/, Iso iso, double constant, Point3 point, double tolerance) const {
  const Foot foot = tiling->foot(point);
  if (tiling->surface().closes(iso) && std::cos(coordinate(foot.at, iso) - constant) < 0) return false;
  return iso == Iso::parallel || !domain().has_apexes || length(foot.jet.by_u) > tolerance;
}

std::optional<Placed<FreeForm>> FreeForm::image(const Frame& /*frame*/, const Transform& map,
                                                double /*tolerance*/) const {
  return placed(tiling->surface().image(map));
}

}  // namespace tenon::surfaces
