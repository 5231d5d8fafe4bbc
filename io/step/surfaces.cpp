#include "io/step/surfaces.hpp"

#include <algorithm>
#include <cmath>

#include "kernel/base/support/overloaded.hpp"
#include "kernel/base/tolerances/exchange.hpp"
#include "kernel/csg/exchange/exchange.hpp"

namespace tenon::step {
namespace {

constexpr int arc_parts = 4;  // The knots and weights in `add_rational_arc` are written out for this many.

/// An arc of a circle, exactly, as a rational B-spline of four equal parts.
Reference add_rational_arc(Entities& entities, const Span& arc) {
  const double weight = std::cos((arc.to - arc.from) / (2 * arc_parts));
  std::vector<Reference> points;
  for (int point = 0; point <= 2 * arc_parts; ++point) {
    const Vector3 spoke = arc.point(point / (2.0 * arc_parts)) - arc.curve.origin;
    points.push_back(entities.point(arc.curve.origin + spoke / (point % 2 == 0 ? 1 : weight)));
  }
  return entities.add(
      "(BOUNDED_CURVE() B_SPLINE_CURVE(2,{0},.CIRCULAR_ARC.,.F.,.F.)\n"
      "B_SPLINE_CURVE_WITH_KNOTS((3,2,2,2,3),(0.,1.,2.,3.,4.),.UNSPECIFIED.) CURVE() GEOMETRIC_REPRESENTATION_ITEM()\n"
      "RATIONAL_B_SPLINE_CURVE((1.,{1},1.,{1},1.,{1},1.,{1},1.)) REPRESENTATION_ITEM(''))",
      list(points), real(weight));
}

/// A torus whose tube reaches the axis. Readers disagree about degenerate tori, but all can turn an arc. An advanced
/// face may not turn a trimmed curve.
Reference add_spindle(Entities& entities, const Surface& surface, Interval range) {
  const Reference arc = add_rational_arc(entities, {surface.meridian(0), range.from, range.to});
  const Reference origin = entities.point(surface.origin);
  const Reference axis = entities.add("AXIS1_PLACEMENT('',#{},#{})", origin, entities.direction(surface.z));
  return entities.add("SURFACE_OF_REVOLUTION('',#{},#{})", arc, axis);
}

/// The middle of the part of a rational arc that holds a parameter. The parts are one unit long.
double middle_of_part(double parameter) { return std::clamp(std::floor(parameter), 0.0, arc_parts - 1.0) + 0.5; }

}  // namespace

FaceSurface::FaceSurface(const Brep& brep, FaceId face)
    : surface_(brep[face].surface), near_(brep[brep.start(brep[brep[face].first_loop].first)].point) {
  const double height = dot(near_ - surface_.origin, surface_.z);
  surface_.visit(Overloaded{[](const surfaces::Plane&) {}, [](const surfaces::Sphere&) {},
                            [&](const surfaces::FreeForm&) { free_form_.emplace(brep, face); },
                            [&](const surfaces::Cylinder&) { height_ = height; },
                            [&](const surfaces::Cone&) { height_ = std::max(0.0, height); },
                            [&](const surfaces::Torus&) {
                              if (!surface_.closes_in_v()) arc_ = meridian_range(brep, face);
                            }});
}

Reference FaceSurface::write(Entities& entities) const {
  const auto frame_at = [&](Point3 origin) { return entities.placement(origin, surface_.z, surface_.x); };
  const Point3 origin = surface_.origin + height_ * surface_.z;
  return surface_.visit(Overloaded{
      [&](const surfaces::Plane&) {
        return entities.item("PLANE", frame_at(near_ - dot(near_ - origin, surface_.z) * surface_.z));
      },
      [&](const surfaces::Cylinder& cylinder) {
        return entities.item("CYLINDRICAL_SURFACE", frame_at(origin), cylinder.radius);
      },
      [&](const surfaces::Cone& cone) {
        return entities.item("CONICAL_SURFACE", frame_at(origin), cone.slope * height_, std::atan(cone.slope));
      },
      [&](const surfaces::FreeForm&) { return free_form_.value().write(entities); },
      [&](const surfaces::Sphere& sphere) {
        return entities.item("SPHERICAL_SURFACE", frame_at(origin), sphere.radius);
      },
      [&](const surfaces::Torus& torus) {
        if (arc_) return add_spindle(entities, surface_, *arc_);
        return entities.item("TOROIDAL_SURFACE", frame_at(origin), torus.major, torus.radius);
      }});
}

// In a part of a rational arc, the tangent of half the angle from its middle grows evenly with the parameter.

Point3 FaceSurface::point(Point2 at) const {
  if (free_form_) return surface_.point({at.x - free_form_->u_shift(), at.y / free_form_->v_scale()});
  if (!arc_) return surface_.point({at.x, at.y + height_});
  const double part = (arc_->to - arc_->from) / arc_parts, middle = middle_of_part(at.y);
  return surface_.point({at.x, arc_->from + middle * part + 2 * std::atan(2 * (at.y - middle) * std::tan(part / 4))});
}

PlaneMotion FaceSurface::as_written(Uv at, Vector2 velocity) const {
  if (free_form_)
    return {{at.u + free_form_->u_shift(), at.v * free_form_->v_scale()},
            {velocity.x, velocity.y * free_form_->v_scale()}};
  if (!arc_) return {{at.u, at.v - height_}, velocity};
  const double part = (arc_->to - arc_->from) / arc_parts, middle = middle_of_part((at.v - arc_->from) / part);
  const double tangent = std::tan((at.v - arc_->from - middle * part) / 2), at_end = std::tan(part / 4);
  return {{at.u, middle + tangent / (2 * at_end)}, {velocity.x, velocity.y * (1 + tangent * tangent) / (4 * at_end)}};
}

Point2 FaceSurface::coordinates(Point3 point) const { return as_written(surface_.coordinates(point), {}).point; }

PlaneMotion FaceSurface::motion(const Motion& in_space) const {
  const Uv at = surface_.coordinates(in_space.point);
  return as_written(at, surface_.jet(at).rates(in_space.velocity));
}

double FaceSurface::noise() const {
  return tolerances::coordinate_noise * (distance(near_, surface_.origin) + length(as_vector(near_)));
}

Vector2 FaceSurface::periods_towards(Point2 at, Point2 goal) const {
  const auto turns = [](bool closes, double gap) { return closes ? full_turn * std::round(gap / full_turn) : 0; };
  const Domain domain = surface_.domain();
  return {turns(domain.closes_in_u, goal.x - at.x), turns(domain.closes_in_v, goal.y - at.y)};
}

std::optional<Pole> FaceSurface::pole_at(Point3 end, Point3 inner, double reach) const {
  const Domain domain = surface_.domain();
  std::optional<Pole> found;
  for (const double v : {domain.south, domain.north}) {
    if (!std::isfinite(v) || distance(end, surface_.point({0, v})) > reach) continue;
    if (!found || surface_.coordinates(inner).v > 0) found = {as_written({0, v}, {}).point.y, v == domain.north};
  }
  return found;
}

std::vector<double> FaceSurface::joints() const { return arc_ ? std::vector<double>{1, 2, 3} : std::vector<double>{}; }

}  // namespace tenon::step
