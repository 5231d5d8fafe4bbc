#pragma once

#include <memory>
#include <vector>

#include "kernel/geometry/surfaces/surface_kind.hpp"

namespace tenon {
class Parametrisation;
class Tiling;
}  // namespace tenon

namespace tenon::surfaces {

/// Any other surface: a rectangle of a chart, which is given in space. Unlike the other kinds it may end, and past its
/// end the height is the distance from there. Its frame only says where its south pole is, and which way that points.
struct FreeForm {
  static constexpr std::string_view name = "freeform";
  static constexpr Traits traits{};

  std::shared_ptr<const Tiling> tiling;

  static Placed<FreeForm> placed(Parametrisation parametrisation);

  Domain domain() const;
  static double nominal_radius() { return 0; }

  Point3 point(const Frame& frame, Uv at) const;
  Jet jet(const Frame& frame, Uv at) const;
  Uv coordinates(const Frame& frame, Point3 point) const;
  Vector3 u_gradient(const Frame& frame, Point3 point) const;
  double height(const Frame& frame, Point3 point) const;
  Vector3 normal(const Frame& frame, Point3 point) const;
  double curvature(const Frame& frame, Point3 point, Vector3 direction) const;
  double bend_radius(const Frame& frame, Point3 point) const;
  /// Its coordinates are no angles, so how far its facets sag has to be measured.
  static double sag_radius(const Frame& /*frame*/, const Box& /*box*/) { return 0; }

  Box bounds(const Frame& frame, const Window& window) const;
  std::vector<Point3> support_points(const Frame& frame, Vector3 direction) const;

  bool is_on_isoline(const Frame& frame, Iso iso, double constant, Point3 point, double tolerance) const;

  static std::optional<Placed<FreeForm>> offset(const Frame& /*frame*/, double /*distance*/) { return std::nullopt; }
  std::optional<Placed<FreeForm>> image(const Frame& frame, const Transform& map, double tolerance) const;
};

}  // namespace tenon::surfaces
