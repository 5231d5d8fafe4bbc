#pragma once

#include <concepts>
#include <cstdint>
#include <optional>
#include <string_view>

#include <vector>
#include "kernel/base/support/ray.hpp"
#include "kernel/geometry/curves/curve.hpp"
#include "kernel/geometry/surfaces/frame.hpp"

// What a kind of surface has to offer. Each kind is one file in `kinds/`, and `Surface` says what each function means.

namespace tenon {

/// Coordinates on a surface. The derivatives by u and by v and the normal are right-handed.
struct Uv {
  double u = 0, v = 0;
};

/// A rectangle of coordinates.
struct Window {
  Interval u, v;
};

/// The shape of a surface's coordinates. One that closes on itself has the period 2π.
struct Domain {
  bool closes_in_u = false, closes_in_v = false;
  /// The v of the lower and the upper pole, where all values of u give one point; infinite where there is none.
  /// A lone one is the south pole, and two lie on either side of v = 0.
  double south = -infinity, north = infinity;
  bool has_apexes = false;  ///< The surface may be pointed at its poles.

  /// Whether the surface bounds a solid by itself.
  bool is_closed() const { return closes_in_u && (closes_in_v || (south > -infinity && north < infinity)); }
};

/// What algorithms may rely on. The defaults promise nothing.
struct Traits {
  bool is_flat = false;

  bool is_convex = false;     ///< The height over it is a convex function of the point.
  bool has_any_axis = false;  ///< Its frame can be turned in any way about its origin, and the surface stays.
};

/// A point of a surface, and its derivatives.
struct Jet {
  Point3 point;
  Vector3 by_u, by_v;

  /// How fast u and v change for a velocity along the surface. Zero at a pole.
  Vector2 rates(Vector3 velocity) const {
    const Vector3 normal = cross(by_u, by_v);
    const Vector3 dual = normal == Vector3{} ? normal : normal / squared_length(normal);
    return {dot(cross(velocity, by_v), dual), dot(cross(by_u, velocity), dual)};
  }
};

/// A *meridian* is a line of constant u, and a *parallel* one of constant v.
enum class Iso : std::uint8_t { meridian, parallel };

/// A meridian or a parallel.
struct Isoline {
  Curve curve;
  double speed = 1;  ///< The curve's parameter, for each unit of the coordinate that varies.
};

/// Numbers by which two surfaces of one kind agree exactly if they are the same.
struct Fingerprint {
  Vector3 axis;
  bool is_directed = false;  ///< The opposite axis gives another surface.
  Point3 place;
  std::array<double, 3> lengths{};
  double angle = 0;
};

/// A kind in its frame.
template <typename Kind>
struct Placed {
  Frame frame;
  Kind kind;
};

template <typename Kind>
concept SurfaceKind = requires(const Kind kind, const Frame frame, Uv at, Point3 point, Vector3 direction, Iso iso,
                               const Window window, const Box box, const Transform map, double number) {
  { Kind::name } -> std::convertible_to<std::string_view>;
  { Kind::traits } -> std::convertible_to<Traits>;
  { kind.domain() } -> std::same_as<Domain>;
  { kind.nominal_radius() } -> std::same_as<double>;  // For `Surface::radius`.

  { kind.point(frame, at) } -> std::same_as<Point3>;
  { kind.jet(frame, at) } -> std::same_as<Jet>;
  { kind.coordinates(frame, point) } -> std::same_as<Uv>;
  { kind.u_gradient(frame, point) } -> std::same_as<Vector3>;
  { kind.height(frame, point) } -> std::same_as<double>;
  { kind.normal(frame, point) } -> std::same_as<Vector3>;
  { kind.curvature(frame, point, direction) } -> std::same_as<double>;
  { kind.bend_radius(frame, point) } -> std::same_as<double>;
  { kind.sag_radius(frame, box) } -> std::same_as<double>;

  { kind.bounds(frame, window) } -> std::same_as<Box>;
  { kind.support_points(frame, direction) } -> std::same_as<std::vector<Point3>>;

  { kind.is_on_isoline(frame, iso, number, point, number) } -> std::same_as<bool>;

  // Each gives a `std::optional<Placed<...>>`, of its own kind or another.
  kind.offset(frame, number);
  kind.image(frame, map, number);
};

/// A kind with an equation: a few numbers identify it, and its isolines are lines and circles.
template <typename Kind>
concept PlainKind = SurfaceKind<Kind> && requires(const Kind kind, const Frame frame, Iso iso, double constant) {
  { kind.isoline(frame, iso, constant) } -> std::same_as<Isoline>;
  { kind.across_isoline(frame, iso, constant) } -> std::same_as<Vector3>;  // The normal of `Surface::isoline_plane`.
  { kind.fingerprint(frame) } -> std::same_as<Fingerprint>;
};

}  // namespace tenon
