#include "kernel/editing/wall.hpp"

#include "kernel/construction/contours.hpp"
#include "kernel/construction/expressions.hpp"
#include "kernel/construction/frame.hpp"

namespace tenon::editing {
namespace {

Contour tube_of(const Chart& torus, double radius) {
  if (torus.major >= radius) return circle_contour({torus.major, 0}, radius);
  const double pole = std::acos(-torus.major / radius), height = radius * std::sin(pole);
  return {{{0, -height}, 2 * to_degrees(pole), {torus.major, 0}}, {{0, height}}};
}

/// What lies behind a surface that has moved along its normal by `growth`, as far as it matters within `box`.
PlacedShape solid_within(const Chart& surface, double growth, const Box& box) {
  const auto frame_at = [&](double height) {
    return Transform{surface.x, surface.y, surface.z, surface.origin + height * surface.z};
  };
  const double radius = std::max(surface.radius + growth, surface.radius / 2);
  const double middle = dot(box.centre() - surface.origin, surface.z), reach = length(box.size());
  switch (surface.kind) {
    case SurfaceKind::plane:
      return {shapes::Halfspace{}, frame_at(growth)};
    case SurfaceKind::cylinder:
      return {shapes::Frustum{radius, radius, 2 * reach}, frame_at(middle - reach)};
    case SurfaceKind::cone: {
      const double apex = -growth * std::hypot(1, surface.slope) / surface.slope;
      const double low = std::max(middle - reach, apex), high = std::max(middle, low) + reach;
      return {shapes::Frustum{surface.slope * (low - apex), surface.slope * (high - apex), high - low}, frame_at(low)};
    }
    case SurfaceKind::sphere:
      return {shapes::Ball{radius}, frame_at(0)};
    case SurfaceKind::torus:
      break;
  }
  return {shapes::Revolution{{{tube_of(surface, radius)}}}, frame_at(0)};
}

}  // namespace

Wall flat_wall(Point3 point, Vector3 normal) { return {reframed({.origin = point}, normal, perpendicular(normal))}; }

Csg kept_behind(Csg solid, const Wall& wall, double margin) {
  if (solid.formula.empty()) return solid;
  Csg inside = csg_of(solid_within(wall.surface, wall.sign * margin, bounds(solid)));
  return combined(wall.sign > 0 ? Operation::intersect : Operation::subtract, {std::move(solid), std::move(inside)});
}

double facet_margin(const Chart& surface, Point3 point, const Faceting& faceting) {
  if (surface.is_flat()) return 0;
  const auto sag = [&](double radius) { return radius > 0 ? radius * (1 - std::cos(pi / faceting.sides(radius))) : 0; };
  const double around = length(cross(point - surface.origin, surface.z));
  return 2 * (sag(std::max(around, surface.radius)) + (surface.is_ruled() ? 0 : sag(surface.radius)));
}

}  // namespace tenon::editing
