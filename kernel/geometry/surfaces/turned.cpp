#include "kernel/geometry/surfaces/turned.hpp"

#include "kernel/base/tolerances/policy.hpp"

namespace tenon {
namespace {

Point3 turned_point(const Frame& frame, double u, Point2 place) {
  return frame.origin + (place.x * frame.radial(u) + place.y * frame.z);
}

Jet turned_jet(const Frame& frame, double u, Point2 place, Vector2 velocity) {
  const Vector3 radial = frame.radial(u);
  return {frame.origin + (place.x * radial + place.y * frame.z), place.x * cross(frame.z, radial),
          velocity.x * radial + velocity.y * frame.z};
}

double angle_about_axis(const Frame& frame, Point3 point) {
  const Vector3 offset = point - frame.origin;
  return std::atan2(dot(offset, frame.y), dot(offset, frame.x));
}

Vector3 angle_gradient(const Frame& frame, Point3 point) {
  const Vector3 around = cross(frame.z, point - frame.origin);
  return around == Vector3{} ? around : around / squared_length(around);
}

/// A direction of the half-plane through a point, which is `off_axis` from the axis.
Vector3 in_space(const Frame& frame, Point3 point, double off_axis, Vector2 direction) {
  const Vector3 offset = point - frame.origin;
  const Vector3 outward =
      off_axis > 0 ? (dot(offset, frame.x) * frame.x + dot(offset, frame.y) * frame.y) / off_axis : frame.x;
  return direction.x * outward + direction.y * frame.z;
}

Vector2 normal_of(const TurnedLine& line) { return line.slope == 0 ? Vector2{1, 0} : unit(Vector2{1, -line.slope}); }

Vector2 normal_of(const TurnedCircle& circle, Point2 at) {
  const Vector2 outward = at - Point2{circle.major, 0};
  return outward == Vector2{} ? Vector2{1, 0} : unit(outward);
}

/// The squared cosine between a direction and the parallel through a point. The parallels and the meridians are the
/// principal directions, so by Euler's formula this is the share that the parallels have in the curvature.
double share_around(const Frame& frame, Point3 point, double off_axis, Vector3 direction) {
  const double cosine = dot(direction, cross(frame.z, point - frame.origin)) / off_axis;
  return cosine * cosine;
}

Curve parallel_through(const Frame& frame, Point2 place) {
  return circle_about(frame.origin + place.y * frame.z, frame.z, place.x * frame.x);
}

bool is_in_half_plane(const Frame& frame, double u, Point3 point, double tolerance) {
  return dot(point - frame.origin, frame.radial(u)) > tolerance;
}

}  // namespace

Point3 TurnedLine::point(const Frame& frame, Uv at) const { return turned_point(frame, at.u, profile(at.v)); }

Jet TurnedLine::jet(const Frame& frame, Uv at) const {
  return turned_jet(frame, at.u, profile(at.v), profile_velocity(at.v));
}

Uv TurnedLine::coordinates(const Frame& frame, Point3 point) const {
  const Point2 at = frame.in_half_plane(point);
  return {angle_about_axis(frame, point), (at.y + slope * (at.x - radius)) / (1 + slope * slope)};
}

Vector3 TurnedLine::u_gradient(const Frame& frame, Point3 point) { return angle_gradient(frame, point); }

Vector3 TurnedLine::normal(const Frame& frame, Point3 point) const {
  return in_space(frame, point, frame.in_half_plane(point).x, normal_of(*this));
}

double TurnedLine::curvature(const Frame& frame, Point3 point, Vector3 direction) const {
  const double off_axis = frame.in_half_plane(point).x;
  return off_axis == 0 ? 0 : share_around(frame, point, off_axis, direction) * normal_of(*this).x / off_axis;
}

double TurnedLine::bend_radius(const Frame& frame, Point3 point) const {
  return radius + slope * std::abs(dot(point - frame.origin, frame.z));
}

double TurnedLine::sag_radius(const Frame& frame, const Box& box) const {
  if (slope == 0) return radius;
  return (bend_radius(frame, box.centre()) + slope * length(box.size()) / 2) / speed();
}

Box TurnedLine::bounds(const Frame& frame, const Window& window) const {
  Box box;
  for (const double v : {window.v.from, window.v.to}) {
    box.include(tenon::bounds({parallel_through(frame, profile(v)), window.u.from, window.u.to}));
  }
  return box;
}

Isoline TurnedLine::isoline(const Frame& frame, Iso iso, double constant) const {
  if (iso == Iso::parallel) return {parallel_through(frame, profile(constant))};
  const Vector3 radial = frame.radial(constant);
  return {{CurveKind::line, frame.origin + radius * radial, unit(frame.z + slope * radial)}, speed()};
}

Vector3 TurnedLine::across_isoline(const Frame& frame, Iso iso, double constant) {
  return iso == Iso::meridian ? cross(frame.z, frame.radial(constant)) : frame.z;
}

bool TurnedLine::is_on_isoline(const Frame& frame, Iso iso, double constant, Point3 point, double tolerance) {
  return iso == Iso::parallel || is_in_half_plane(frame, constant, point, tolerance);
}

Point3 TurnedCircle::point(const Frame& frame, Uv at) const { return turned_point(frame, at.u, profile(at.v)); }

Jet TurnedCircle::jet(const Frame& frame, Uv at) const {
  return turned_jet(frame, at.u, profile(at.v), profile_velocity(at.v));
}

Uv TurnedCircle::coordinates(const Frame& frame, Point3 point) const {
  const Point2 at = frame.in_half_plane(point);
  return {angle_about_axis(frame, point), std::atan2(at.y, at.x - major)};
}

Vector3 TurnedCircle::u_gradient(const Frame& frame, Point3 point) { return angle_gradient(frame, point); }

Vector3 TurnedCircle::normal(const Frame& frame, Point3 point) const {
  const Point2 at = frame.in_half_plane(point);
  return in_space(frame, point, at.x, normal_of(*this, at));
}

double TurnedCircle::curvature(const Frame& frame, Point3 point, Vector3 direction) const {
  if (major == 0) return 1 / radius;
  const Point2 at = frame.in_half_plane(point);
  if (at.x == 0) return 0;
  const double share = share_around(frame, point, at.x, direction);
  return share * normal_of(*this, at).x / at.x + (1 - share) / radius;
}

Box TurnedCircle::bounds(const Frame& frame, const Window& window) const {
  // The window lies within the turned rectangle around its profile, and within the ball around the whole surface.
  const Box around =
      tenon::bounds({circle_about({major, 0, 0}, {0, 0, 1}, {radius, 0, 0}), window.v.from, window.v.to});
  Box box;
  for (const double off_axis : {around.min.x, around.max.x}) {
    for (const double height : {around.min.y, around.max.y}) {
      box.include(tenon::bounds({parallel_through(frame, {off_axis, height}), window.u.from, window.u.to}));
    }
  }
  return common(box, grown({frame.origin, frame.origin}, (1 + angles::tangent) * (std::abs(major) + radius)));
}

std::vector<Point3> TurnedCircle::support_points(const Frame& frame, Vector3 direction) const {
  const Vector3 across = direction - dot(direction, frame.z) * frame.z;
  if (length(across) < angles::same || major + radius * length(across) < 0) return {};
  return {frame.origin + (major * unit(across) + radius * direction)};
}

Isoline TurnedCircle::isoline(const Frame& frame, Iso iso, double constant) const {
  if (iso == Iso::parallel) return {parallel_through(frame, profile(constant))};
  const Vector3 radial = frame.radial(constant);
  return {{CurveKind::circle, frame.origin + major * radial, radius * radial, radius * frame.z}};
}

Vector3 TurnedCircle::across_isoline(const Frame& frame, Iso iso, double constant) {
  return iso == Iso::meridian ? cross(frame.z, frame.radial(constant))
                              : std::copysign(1.0, std::cos(constant)) * frame.z;
}

bool TurnedCircle::is_on_isoline(const Frame& frame, Iso iso, double constant, Point3 point, double tolerance) const {
  if (iso == Iso::meridian) return is_in_half_plane(frame, constant, point, tolerance);
  return (frame.in_half_plane(point).x > major) == (std::cos(constant) > 0);
}

}  // namespace tenon
