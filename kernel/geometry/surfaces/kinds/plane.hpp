#pragma once

#include "kernel/geometry/surfaces/surface_kind.hpp"

namespace tenon::surfaces {

/// The plane of the frame's x and y, along which u and v run.
struct Plane {
  static constexpr std::string_view name = "plane";
  static constexpr Traits traits{.is_flat = true, .is_convex = true};

  static Domain domain() { return {}; }
  static double nominal_radius() { return 0; }

  static Point3 point(const Frame& frame, Uv at) { return frame.origin + (at.u * frame.x + at.v * frame.y); }
  static Jet jet(const Frame& frame, Uv at) { return {point(frame, at), frame.x, frame.y}; }
  static Uv coordinates(const Frame& frame, Point3 point) {
    return {dot(point - frame.origin, frame.x), dot(point - frame.origin, frame.y)};
  }
  static Vector3 u_gradient(const Frame& frame, Point3 /*point*/) { return frame.x; }
  static double height(const Frame& frame, Point3 point) { return dot(point - frame.origin, frame.z); }
  static Vector3 normal(const Frame& frame, Point3 /*point*/) { return frame.z; }
  static double curvature(const Frame& /*frame*/, Point3 /*point*/, Vector3 /*direction*/) { return 0; }
  static double bend_radius(const Frame& /*frame*/, Point3 /*point*/) { return infinity; }
  static double sag_radius(const Frame& /*frame*/, const Box& /*box*/) { return 0; }

  static Box bounds(const Frame& frame, const Window& window) {
    return transformed(frame.placement(), Box{{window.u.from, window.v.from, 0}, {window.u.to, window.v.to, 0}});
  }
  static std::vector<Point3> support_points(const Frame& /*frame*/, Vector3 /*direction*/) { return {}; }

  static Isoline isoline(const Frame& frame, Iso iso, double constant) {
    if (iso == Iso::meridian) return {{CurveKind::line, point(frame, {constant, 0}), frame.y}};
    return {{CurveKind::line, point(frame, {0, constant}), frame.x}};
  }
  static Vector3 across_isoline(const Frame& frame, Iso iso, double /*constant*/) {
    return iso == Iso::meridian ? frame.x : frame.y;
  }
  static bool is_on_isoline(const Frame& /*frame*/, Iso /*iso*/, double /*constant*/, Point3 /*point*/,
                            double /*tolerance*/) {
    return true;
  }

  static std::optional<Placed<Plane>> offset(const Frame& frame, double distance) {
    return {{{frame.origin + distance * frame.z, frame.x, frame.y, frame.z}, Plane{}}};
  }
  static std::optional<Placed<Plane>> image(const Frame& frame, const Transform& map, double /*tolerance*/) {
    return {{frame_about(map(frame.origin), transformed_normal(map, frame.z), map(frame.x)), {}}};
  }
  static Fingerprint fingerprint(const Frame& frame) {
    return {.axis = frame.z, .place = as_point(dot(as_vector(frame.origin), frame.z) * frame.z)};
  }
};

}  // namespace tenon::surfaces
