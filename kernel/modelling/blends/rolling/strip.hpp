#pragma once

#include <array>
#include <functional>
#include <optional>

#include "kernel/modelling/blends/rolling/station.hpp"

namespace tenon::blending {

/// A chamfer may have to go on past a spring by this share of its width, to meet one that bends the other way.
constexpr double chamfer_spread = 1;

/// How far a strip is to go, back and ahead from its first station.
struct Reach {
  std::array<double, 2> lengths{};
  /// If there is one, the lengths count from where the strip passes its ends. The strip heads the same way.
  const SampledSpan* edge = nullptr;
};

/// The surface of a blend between two supports, before it is trimmed. Its curves have one parameter.
struct Strip {
  Rolling rolling;
  Curve lead;
  std::array<Curve, 2> springs;  ///< Along which it meets its supports. One may be a circle of no radius.
  std::optional<Curve> hub;
  Interval range;
  Interval core;                 ///< The part of the range beside its edge.
  double start = 0;              ///< The parameter of its first station.
  bool is_closed = false;        ///< The ends of the range are one place.
  std::array<bool, 2> fades{};   ///< At that end of the range the supports are tangent, and the springs meet.
  std::array<bool, 2> stalls{};  ///< It could not be followed any further there.
  OrientedSurface surface;
  std::function<Surface(Interval)> part;  ///< Of a free form: the surface over less of the range, with the same normal.
  std::optional<SampledSpan> pacer;       ///< A curve over the range that is square to each cross-section.

  CrossSection section(double t) const {
    return {{springs[0].point(t), springs[1].point(t)}, hub ? std::optional(hub->point(t)) : std::nullopt};
  }
  Vector3 heading(double t) const { return pacer->span().tangent(t); }
  /// A length along it for each unit of the parameter.
  double speed(double t) const { return length(pacer->span().curve.motion(t).velocity); }
  /// Of the cross-section whose plane holds the point, or of the nearer end.
  double parameter_of(Point3 point) const { return pacer->nearest(point); }
  /// With the radius that it has there.
  Gauge gauge_at(double t) const;

  /// Whether a point in the plane of a cross-section lies between the normals at its contacts, by more than `margin`.
  bool is_abreast(Point3 point, double t, double margin) const;
  /// Whether such a point lies in what the blend takes away or adds, or on the part of a support that it replaces.
  bool shadows(Point3 point, double t) const;
};

/// The strip through a station. It is a plane, a cylinder, a cone, a sphere or a torus where that is the truth. It
/// stops short where the blend ceases to exist, and is nothing if that is at once.
std::optional<Strip> strip_through(const Rolling& rolling, const Station& station, const Reach& reach);

}  // namespace tenon::blending
