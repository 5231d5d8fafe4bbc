#pragma once

#include <variant>
#include <vector>

#include "kernel/geometry/surfaces/kinds/cone.hpp"
#include "kernel/geometry/surfaces/kinds/cylinder.hpp"
#include "kernel/geometry/surfaces/kinds/free_form.hpp"
#include "kernel/geometry/surfaces/kinds/plane.hpp"
#include "kernel/geometry/surfaces/kinds/sphere.hpp"
#include "kernel/geometry/surfaces/kinds/torus.hpp"
#include "kernel/geometry/surfaces/plane.hpp"

namespace tenon {

template <SurfaceKind... Kinds>
struct KindList {
  using Variant = std::variant<Kinds...>;
  static constexpr std::array<std::string_view, sizeof...(Kinds)> names{Kinds::name...};
  static constexpr std::array<Traits, sizeof...(Kinds)> traits{Kinds::traits...};
  template <typename Ability>
  static constexpr std::array<bool, sizeof...(Kinds)> derives_from{std::derived_from<Kinds, Ability>...};
};

/// Every kind of surface. A new one goes at the end, since reports list them in this order.
using SurfaceKinds = KindList<surfaces::Plane, surfaces::Cylinder, surfaces::Cone, surfaces::Sphere, surfaces::Torus,
                              surfaces::FreeForm>;

/// What faces lie on: a surface with coordinates (u, v), as a kind that stands in a frame.
///
/// Algorithms ask for what every surface can do, for its traits, or for an `ability`. Only the closed-form sections
/// and STEP tell kinds apart, with `visit` and a case for each, so that the compiler shows where a new kind is missing.
class Surface : public Frame {
 public:
  Surface() = default;
  template <SurfaceKind Kind>
  Surface(const Frame& frame, const Kind& kind) : Frame(frame), kind_(kind) {}
  /// With its origin nearest to the world's.
  explicit Surface(const Plane& plane) : Frame(frame_about(as_point(plane.offset * plane.normal), plane.normal)) {}

  template <typename Visitor>
  decltype(auto) visit(Visitor&& visitor) const {
    return std::visit(std::forward<Visitor>(visitor), kind_);
  }
  /// The kind as a `TurnedLine` or a `TurnedCircle`, say, if it derives from that. Otherwise null.
  template <typename Ability>
  const Ability* ability() const {
    return visit([]<typename Kind>(const Kind& kind) -> const Ability* {
      if constexpr (std::derived_from<Kind, Ability>) return &kind;
      return nullptr;
    });
  }

  /// The kind's place in `SurfaceKinds`.
  std::size_t kind_number() const { return kind_.index(); }
  std::string_view name() const { return SurfaceKinds::names[kind_number()]; }

  const Traits& traits() const { return SurfaceKinds::traits[kind_number()]; }
  bool is_flat() const { return traits().is_flat; }

  bool has_any_axis() const { return traits().has_any_axis; }
  /// Whether it has these abilities. Cylinders and cones have the first, and spheres and tori the second.
  bool is_turned_line() const { return SurfaceKinds::derives_from<TurnedLine>[kind_number()]; }
  bool is_turned_circle() const { return SurfaceKinds::derives_from<TurnedCircle>[kind_number()]; }
  /// Whether it stays the same when its frame is turned about z.
  bool is_turned() const { return is_flat() || is_turned_line() || is_turned_circle(); }

  /// Null unless it is a free form.
  const Tiling* tiling() const {
    const auto* free_form = std::get_if<surfaces::FreeForm>(&kind_);
    return free_form != nullptr ? free_form->tiling.get() : nullptr;
  }

  Domain domain() const;
  bool closes_in_u() const { return domain().closes_in_u; }
  bool closes_in_v() const { return domain().closes_in_v; }
  double south() const { return domain().south; }
  double north() const { return domain().north; }
  /// The poles at which it is pointed, the lower first.
  std::vector<Point3> apexes() const;
  /// How far a point of the surface is from being a pole, if it is nearly one.
  double off_pole(Point3 point) const;
  /// The radius of a ball that touches it along every meridian or every parallel, as in a cylinder, a sphere or the
  /// tube of a torus. Zero if there is none.
  double radius() const;

  Point3 point(Uv at) const;
  Jet jet(Uv at) const;
  /// Of the nearest point of the surface. Periodic ones lie in [-π, π], or within half a period of `hint`.
  Uv coordinates(Point3 point) const;
  Uv coordinates(Point3 point, Uv hint) const;
  /// How the u of the nearest point changes as `point` moves. Zero where it has no u.
  Vector3 u_gradient(Point3 point) const;
  /// The signed distance: positive on the side that the normal points to. It may be too small far from the surface.
  double height(Point3 point) const;
  /// At the nearest point of the surface.
  Vector3 normal(Point3 point) const;
  /// How fast the surface bends away from its normal along the unit tangent `direction`.
  double curvature(Point3 point, Vector3 direction) const;
  /// Roughly how far one can go from a point before the surface has turned by a radian.
  double bend_radius(Point3 point) const;
  /// Facets that span the angle α in each coordinate are at most this times 1 − cos(α / 2) from it, within a box.
  /// The box matters only to a surface without a `radius`.
  double sag_radius(const Box& box) const;

  /// A box around a finite window.
  Box bounds(const Window& window) const;
  /// The single points that reach further along a unit direction than all around them. Poles may be left out.
  std::vector<Point3> support_points(Vector3 direction) const;

  /// Over a rising range of the coordinate that varies. It runs forward.
  Span isoline_span(Iso iso, double constant, Interval range) const;
  /// The whole of it. This, `isoline_plane` and `fingerprint` are not for a free form.
  Isoline isoline(Iso iso, double constant) const;
  Curve meridian(double u) const { return isoline(Iso::meridian, u).curve; }
  Curve parallel(double v) const { return isoline(Iso::parallel, v).curve; }
  /// A plane that cuts the surface along an isoline. Its normal points the way that the constant coordinate grows.
  Surface isoline_plane(Iso iso, double constant) const;
  /// Whether a point of the surface and of that plane is on the isoline: not on another, nor within `tolerance` of a
  /// pole.
  bool is_on_isoline(Iso iso, double constant, Point3 point, double tolerance) const;

  /// Moved along its normal. Nothing if that leaves nothing of it, or if no kind holds the result.
  std::optional<Surface> offset(double distance) const;
  /// Under an affine map, if a kind holds that image within the relative `tolerance`. The side that the normal points
  /// to stays that side, so under a mirror u runs the other way.
  std::optional<Surface> image(const Transform& map, double tolerance) const;
  Fingerprint fingerprint() const;

 private:
  SurfaceKinds::Variant kind_;
};

/// The plane through a point with a unit normal.
inline Surface flat_surface(Point3 point, Vector3 normal) { return {frame_about(point, normal), surfaces::Plane{}}; }

Surface free_surface(Parametrisation parametrisation);

/// The image of a window of a curved surface under any affine map, as a free form with the same isolines.
Surface free_image(const Surface& surface, const Window& window, const Transform& map);

/// The same surface with u = 0 towards `start`. `axis` is its own z, or any unit vector if it has any axis. A surface
/// that is not turned has only one frame, and keeps it.
Surface reframed(Surface surface, Vector3 axis, Vector3 start);

/// The image under a map that keeps angles, which every kind holds.
Surface transformed(const Transform& map, const Surface& surface);

}  // namespace tenon
