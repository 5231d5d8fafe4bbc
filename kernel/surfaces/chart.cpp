#include "kernel/surfaces/chart.hpp"

#include <algorithm>
#include <array>

#include "kernel/numbers/box.hpp"
#include "kernel/support/overloaded.hpp"

namespace tenon {
namespace {

/// A point by its distance from a chart's axis and its height along it.
Point2 in_meridian(const Chart& chart, Point3 point) {
  const Vector3 offset = point - chart.origin;
  return {length(Vector2{dot(offset, chart.x), dot(offset, chart.y)}), dot(offset, chart.z)};
}

Vector2 meridian_normal(const Chart& chart, Point2 at) {
  if (chart.kind == SurfaceKind::cylinder) return {1, 0};
  if (chart.kind == SurfaceKind::cone) return unit(Vector2{1, -chart.slope});
  const Vector2 outward = at - Point2{chart.major, 0};
  return outward == Vector2{} ? Vector2{1, 0} : unit(outward);
}

Chart framed(SurfaceKind kind, Point3 origin, Vector3 axis) {
  const Vector3 x = perpendicular(axis);
  return {kind, origin, x, cross(axis, x), axis};
}

}  // namespace

std::string_view name_of(SurfaceKind kind) {
  constexpr std::array<std::string_view, 5> names{"plane", "cylinder", "cone", "sphere", "torus"};
  return names.at(static_cast<std::size_t>(kind));
}

double Chart::south() const { return kind == SurfaceKind::cone ? 0 : -north(); }

double Chart::north() const { return is_flat() || is_ruled() || is_ring() ? infinity : std::acos(-major / radius); }

Point2 Chart::profile(double v) const {
  if (is_ruled()) return {radius + slope * v, v};
  return {major + radius * std::cos(v), radius * std::sin(v)};
}

Vector2 Chart::profile_velocity(double v) const {
  if (is_ruled()) return {slope, 1};
  return {-radius * std::sin(v), radius * std::cos(v)};
}

Point3 Chart::point(Uv at) const {
  if (is_flat()) return origin + (at.u * x + at.v * y);
  const Point2 place = profile(at.v);
  return origin + (place.x * radial(at.u) + place.y * z);
}

Uv Chart::coordinates(Point3 point) const {
  const Vector3 offset = point - origin;
  if (is_flat()) return {dot(offset, x), dot(offset, y)};
  const double u = std::atan2(dot(offset, y), dot(offset, x));
  const Point2 at = in_meridian(*this, point);
  if (is_ruled()) return {u, (at.y + slope * at.x) / (1 + slope * slope)};
  return {u, std::atan2(at.y, at.x - major)};
}

double Chart::height(Point3 point) const {
  if (is_flat()) return dot(point - origin, z);
  if (kind == SurfaceKind::sphere) return distance(point, origin) - radius;
  const Point2 at = in_meridian(*this, point);
  if (kind == SurfaceKind::cylinder) return at.x - radius;
  if (kind == SurfaceKind::cone) return (at.x - slope * at.y) / std::sqrt(1 + slope * slope);
  return distance(at, {major, 0}) - radius;
}

Vector3 Chart::normal(Point3 point) const {
  if (is_flat()) return z;
  const Vector3 offset = point - origin;
  const Point2 at = in_meridian(*this, point);
  const Vector3 outward = at.x > 0 ? (dot(offset, x) * x + dot(offset, y) * y) / at.x : x;
  const Vector2 way = meridian_normal(*this, at);
  return way.x * outward + way.y * z;
}

double Chart::curvature(Point3 point, Vector3 direction) const {
  if (is_flat()) return 0;
  if (kind == SurfaceKind::sphere) return 1 / radius;
  const Point2 at = in_meridian(*this, point);
  if (at.x == 0) return 0;
  // Euler's formula: the parallels and the meridians are the principal directions.
  const double around = dot(direction, cross(z, point - origin)) / at.x;
  const double share = around * around;
  return share * meridian_normal(*this, at).x / at.x + (is_ruled() ? 0 : (1 - share) / radius);
}

Chart chart_of(const Surface& surface) {
  return std::visit(Overloaded{[](const Plane& plane) {
                                 return framed(SurfaceKind::plane, as_point(plane.offset * plane.normal), plane.normal);
                               },
                               [](const Cylinder& cylinder) {
                                 Chart chart = framed(SurfaceKind::cylinder, cylinder.origin, cylinder.axis);
                                 chart.radius = cylinder.radius;
                                 return chart;
                               },
                               [](const Cone& cone) {
                                 Chart chart = framed(SurfaceKind::cone, cone.apex, cone.axis);
                                 chart.slope = cone.slope;
                                 return chart;
                               },
                               [](const Sphere& sphere) {
                                 Chart chart = framed(SurfaceKind::sphere, sphere.centre, {0, 0, 1});
                                 chart.radius = sphere.radius;
                                 return chart;
                               },
                               [](const Torus& torus) {
                                 Chart chart = framed(SurfaceKind::torus, torus.centre, torus.axis);
                                 chart.radius = torus.minor;
                                 chart.major = torus.major;
                                 return chart;
                               }},
                    surface);
}

Chart reframed(Chart chart, Vector3 axis, Vector3 start) {
  chart.z = axis;
  chart.y = unit(cross(axis, start));
  chart.x = cross(chart.y, axis);
  return chart;
}

Chart transformed(const Transform& map, const Chart& chart) {
  const double scale = length(map.x);
  Chart image = reframed(chart, unit(map(chart.z)), map(chart.x));
  image.origin = map(chart.origin);
  image.radius *= scale;
  image.major *= scale;
  return image;
}

}  // namespace tenon
