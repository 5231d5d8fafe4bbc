#include "kernel/surfaces/placement.hpp"

#include "kernel/support/overloaded.hpp"

namespace tenon {
namespace {

/// The factor by which a map widens circles about `axis`, if they stay circles about its image.
std::optional<double> radial_scale(const Transform& map, Vector3 axis, double tolerance) {
  const Vector3 across = perpendicular(axis);
  const Vector3 first = map(across);
  return similarity_scale({first, map(cross(axis, across)), length(first) * unit(map(axis)), {}}, tolerance);
}

}  // namespace

Plane transformed(const Transform& map, const Plane& plane) {
  const Vector3 normal = transformed_normal(map, plane.normal);
  return {normal, dot(normal, as_vector(map(as_point(plane.offset * plane.normal))))};
}

std::optional<Surface> transformed(const Transform& map, const Surface& surface, double tolerance) {
  using Image = std::optional<Surface>;
  return std::visit(
      Overloaded{[&](const Plane& plane) -> Image { return transformed(map, plane); },
                 [&](const Cylinder& cylinder) -> Image {
                   const std::optional<double> scale = radial_scale(map, cylinder.axis, tolerance);
                   if (!scale) return std::nullopt;
                   return Cylinder{map(cylinder.origin), unit(map(cylinder.axis)), *scale * cylinder.radius};
                 },
                 [&](const Cone& cone) -> Image {
                   const std::optional<double> scale = radial_scale(map, cone.axis, tolerance);
                   if (!scale) return std::nullopt;
                   return Cone{map(cone.apex), unit(map(cone.axis)), *scale * cone.slope / length(map(cone.axis))};
                 },
                 [&](const Sphere& sphere) -> Image {
                   const std::optional<double> scale = similarity_scale(map, tolerance);
                   if (!scale) return std::nullopt;
                   return Sphere{map(sphere.centre), *scale * sphere.radius};
                 },
                 [&](const Torus& torus) -> Image {
                   const std::optional<double> scale = similarity_scale(map, tolerance);
                   if (!scale) return std::nullopt;
                   return Torus{map(torus.centre), unit(map(torus.axis)), *scale * torus.major, *scale * torus.minor};
                 }},
      surface);
}

}  // namespace tenon
