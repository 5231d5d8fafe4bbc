#include "kernel/analytic/model/patch.hpp"

namespace tenon::analytic {
namespace {

using Borders = std::optional<std::vector<Vector3>>;

Point2 in_plane(const Chart& chart, Point3 point) {
  const Uv at = chart.coordinates(point);
  return {at.u, at.v};
}

Borders region_borders(const Chart& chart, const Region& region, Point3 point, double tolerance) {
  const Point2 at = in_plane(chart, point);
  std::vector<Vector3> borders;
  for (const Vector2 inward : region.borders_near(at, tolerance))
    borders.push_back(inward.x * chart.x + inward.y * chart.y);
  return borders.empty() && !region.contains(at) ? Borders{} : borders;
}

Borders window_borders(const Chart& chart, const Window& window, Point3 point, double tolerance) {
  Uv at = chart.coordinates(point);
  std::vector<Vector3> borders;
  bool outside = false;
  const auto limit = [&](double depth, Vector3 inward) {
    outside = outside || depth < -tolerance;
    if (std::abs(depth) <= tolerance) borders.push_back(inward);
  };
  const Vector3 radial = chart.radial(at.u);
  if (chart.is_ruled() || window.v.to - window.v.from < full_turn) {
    if (!chart.is_ruled()) at.v = wrapped(at.v, (window.v.from + window.v.to) / 2 - pi);
    const Vector2 velocity = chart.profile_velocity(at.v);
    const Vector3 upward = unit(velocity.x * radial + velocity.y * chart.z);
    limit((at.v - window.v.from) * length(velocity), upward);
    limit((window.v.to - at.v) * length(velocity), -upward);
  }
  if (window.turn < full_turn) {
    at.u = wrapped(at.u, window.turn / 2 - pi);
    const double radius = std::abs(chart.profile(at.v).x);
    limit(at.u * radius, cross(chart.z, radial));
    limit((window.turn - at.u) * radius, cross(radial, chart.z));
  }
  return outside ? Borders{} : borders;
}

bool surface_may_meet(const Chart& surface, const Box& box) {
  const Vector3 half = box.size() / 2;
  const Point3 centre = box.centre();
  const double height = surface.height(centre);
  if (std::abs(height) > length(half)) return false;
  if (surface.kind == SurfaceKind::torus) return true;
  // The height over the other kinds is convex: it lies above its tangent plane, and is greatest at a corner.
  if (height > 0 || surface.is_flat()) return std::abs(height) <= dot(absolute(surface.normal(centre)), half);
  for (const double x : {box.min.x, box.max.x}) {
    for (const double y : {box.min.y, box.max.y}) {
      if (surface.height({x, y, box.min.z}) >= 0 || surface.height({x, y, box.max.z}) >= 0) return true;
    }
  }
  return false;
}

}  // namespace

Borders borders_at(const Patch& patch, Point3 point, double tolerance) {
  if (const auto* region = std::get_if<Region>(&patch.trim))
    return region_borders(patch.chart, *region, point, tolerance);
  if (const auto* window = std::get_if<Window>(&patch.trim))
    return window_borders(patch.chart, *window, point, tolerance);
  return std::vector<Vector3>{};
}

Interval range_on(const Patch& patch, Point3 origin, Vector3 direction, double reach) {
  const auto* region = std::get_if<Region>(&patch.trim);
  if (region == nullptr) return {};
  return region->range_on(in_plane(patch.chart, origin), {dot(direction, patch.chart.x), dot(direction, patch.chart.y)},
                          reach);
}

bool may_meet(const Patch& patch, const Box& box) {
  const Box both = common(patch.box, box);
  if (both.empty()) return false;
  if (both == patch.box) return true;
  if (!surface_may_meet(patch.chart, both)) return false;
  const auto* region = std::get_if<Region>(&patch.trim);
  const double reach = length(both.size()) / 2;
  if (region == nullptr || 4 * reach > length(patch.box.size())) return true;
  const Point2 centre = in_plane(patch.chart, both.centre());
  return region->contains(centre) || !region->borders_near(centre, reach).empty();
}

}  // namespace tenon::analytic
