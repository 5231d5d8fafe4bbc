#include "kernel/modelling/hulls/wrapping/bodies.hpp"

#include <algorithm>

#include "kernel/base/numbers/generic.hpp"
#include "kernel/modelling/hulls/convex_hull.hpp"

namespace tenon::wrapping {
namespace {

constexpr int looks_along_curve = 12;

/// Such a curve adds nothing, and would vie with the ellipsoid for the planes that touch it there.
bool lies_on(const Span& curve, const Transform& ellipsoid, double tolerance) {
  const Transform into = inverse(ellipsoid);
  for (int look = 0; look < looks_along_curve; ++look) {
    const Point3 point = curve.point(spread_share(look));
    const Vector3 radial = as_vector(into(point));
    if (!(distance(point, ellipsoid(as_point(radial / length(radial)))) <= margins::box * tolerance)) return false;
  }
  return true;
}

/// The corners of their own hull with some points of the arcs. Any other is inside, or in the middle of an edge.
std::vector<Point3> outer_points(std::vector<Point3> points, std::span<const Span> arcs, const Bodies& bodies) {
  std::vector<Point3> all = points;
  for (const Span& arc : arcs) {
    for (int look = 0; look < looks_along_curve; ++look) all.push_back(arc.point(spread_share(look)));
  }
  const std::vector<Point3> corners = convex_hull(all, bodies.resolution).points;
  if (corners.empty()) return points;
  const auto is_given = [&](Point3 corner) {
    return std::ranges::any_of(points, [&](Point3 point) { return distance(point, corner) <= bodies.tolerance(); });
  };
  std::vector<Point3> outer;
  std::ranges::copy_if(corners, std::back_inserter(outer), is_given);
  return outer;
}

double size_of(std::span<const Point3> points, std::span<const Span> curves, std::span<const Transform> ellipsoids) {
  Box box;
  for (const Point3 point : points) box.include(point);
  double radius = 0;
  for (const Span& curve : curves) {
    box.include(bounds(curve));
    radius = std::max(radius, length(curve.curve.a));
  }
  for (const Transform& map : ellipsoids)
    box.include(grown({map.origin, map.origin}, std::max({length(map.x), length(map.y), length(map.z)})));
  return std::max(largest_coordinate(box), radius);
}

/// The slack of a body in a direction in which it has this half-width, where it bends least.
double slack_across(const Body& body, double half_width, double tolerance) {
  if (body.kind == Body::Kind::point) return margins::pair * tolerance;
  const double shortest =
      std::min({length(body.map.x), length(body.map.y), length(body.is_arc() ? body.map.x : body.map.z)});
  return margins::pair * tolerance + margins::box * half_width * std::sqrt(tolerance / shortest);
}

}  // namespace

Vector3 Body::pulled(Vector3 direction) const {
  const Vector3 inner{dot(direction, map.x), dot(direction, map.y), dot(direction, map.z)};
  return inner == Vector3{} ? inner : unit(inner);
}

Point3 Body::furthest(Vector3 direction) const {
  return kind == Kind::point ? map.origin : map(as_point(pulled(direction)));
}

double Body::overrun(Vector3 direction) const {
  if (!has_ends()) return -infinity;
  const double middle = (angles.from + angles.to) / 2;
  const double angle = wrapped(std::atan2(dot(direction, map.y), dot(direction, map.x)), middle - pi);
  return (std::abs(angle - middle) - (angles.to - middle)) * length(map.x);
}

double Body::reach(Vector3 direction) const {
  return overrun(direction) > 0 ? -infinity : dot(direction, as_vector(furthest(direction)));
}

double Bodies::slack(const Body& body) const {
  return slack_across(body, std::max({length(body.map.x), length(body.map.y), length(body.map.z)}), tolerance());
}

bool Bodies::is_within_slack(const Body& body, Vector3 shift) const {
  if (shift == Vector3{}) return true;
  const Vector3 way = unit(shift);
  const double half_width = length({dot(way, body.map.x), dot(way, body.map.y), dot(way, body.map.z)});
  return length(shift) <= slack_across(body, half_width, tolerance());
}

const Body& Bodies::leader(Vector3 direction) const {
  const Body* best = &all.front();
  double most = -infinity;
  for (const Body& body : all) {
    if (const double height = body.reach(direction); height > most) {
      most = height;
      best = &body;
    }
  }
  return *best;
}

std::optional<Bodies> bodies_of(const HullFeatures& features, double resolution) {
  // Each step of the plane looks at all bodies, and the steps grow with their number.
  constexpr std::size_t most_bodies = 160, most_points = 100 * most_bodies;
  std::vector<Transform> ellipsoids = features.ellipsoids;
  for (const auto [centre, radius] : features.spheres)
    ellipsoids.push_back(translation(as_vector(centre)) * scaling({radius, radius, radius}));
  std::vector<Span> arcs = features.rims;
  for (const HullFeatures::FlatCurve& curve : features.curves) arcs.push_back(curve.span);
  arcs.insert(arcs.end(), features.other_curves.begin(), features.other_curves.end());
  if (ellipsoids.size() > most_bodies || features.points.size() + arcs.size() > most_points) return std::nullopt;

  Bodies bodies{.size = size_of(features.points, arcs, ellipsoids), .resolution = resolution};
  std::erase_if(arcs, [&](const Span& arc) {
    return std::ranges::any_of(ellipsoids, [&](const Transform& map) { return lies_on(arc, map, bodies.tolerance()); });
  });
  if (arcs.size() > most_bodies) return std::nullopt;
  for (const Transform& map : ellipsoids) bodies.all.push_back({Body::Kind::ellipsoid, map});
  std::vector<Point3> points = features.points;
  for (const Span& arc : arcs) {
    if (!arc.curve.is_periodic()) return std::nullopt;
    Body& body = bodies.all.emplace_back(Body{Body::Kind::arc, {arc.curve.a, arc.curve.b, {}, arc.curve.origin}});
    if (arc.high() - arc.low() >= full_turn - angles::same) continue;
    body.angles = {arc.low(), arc.high()};
    points.insert(points.end(), {arc.point(0), arc.point(1)});
  }
  for (const Point3 point : outer_points(std::move(points), arcs, bodies))
    bodies.all.push_back({Body::Kind::point, {{}, {}, {}, point}});
  if (bodies.all.empty() || bodies.all.size() > most_bodies) return std::nullopt;
  return bodies;
}

}  // namespace tenon::wrapping
