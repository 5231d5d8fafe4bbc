#pragma once

#include <cmath>
#include <optional>
#include <vector>

#include "io/step/entities.hpp"
#include "io/step/free_surfaces.hpp"
#include "kernel/boundary/brep/brep.hpp"

namespace tenon::step {

/// A place (u, v) on a curve, and its derivative there.
struct PlaneMotion {
  Point2 point;
  Vector2 velocity;
};

struct Pole {
  double v = 0;
  bool is_north = false;
};

/// A face's surface as it is written, with the coordinates that STEP gives it. Its normal and its isolines are the
/// kernel's. But a cylinder or a cone is placed close to the face and counts v from there, a turned arc has the
/// parameter of its rational B-spline, and a free form may start u elsewhere and scale v.
class FaceSurface {
 public:
  FaceSurface(const Brep& brep, FaceId face);

  Reference write(Entities& entities) const;

  // The rest is for curved surfaces.

  Point3 point(Point2 at) const;
  Vector3 normal(Point3 point) const { return surface_.normal(point); }
  Point2 coordinates(Point3 point) const;
  PlaneMotion motion(const Motion& in_space) const;

  PlaneMotion as_written(Uv at, Vector2 velocity) const;
  /// Of the period in which the face is to lie.
  Point2 middle() const { return free_form_ ? as_written(free_form_->middle(), {}).point : Point2{pi, pi}; }

  bool is_free_form() const { return free_form_.has_value(); }

  /// The distance below which its coordinates are lost in rounding, as on a slender cone with a distant apex.
  double noise() const;

  /// The whole periods that bring `at` nearest to `goal`.
  Vector2 periods_towards(Point2 at, Point2 goal) const;

  bool has_poles() const { return std::isfinite(surface_.south()); }
  /// The pole within `reach` of the end of a curve. Where both are one point, a nearby `inner` point of it decides.
  std::optional<Pole> pole_at(Point3 end, Point3 inner, double reach) const;

  /// The values of v at which the second derivative jumps.
  std::vector<double> joints() const;

 private:
  const Surface& surface_;
  Point3 near_;                  ///< A vertex of the face.
  double height_ = 0;            ///< Of the written origin on the axis.
  std::optional<Interval> arc_;  ///< The kernel's range of v, if an arc is turned.
  std::optional<FreeSurface> free_form_;
};

}  // namespace tenon::step
