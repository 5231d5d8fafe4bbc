#include "io/step/reading/read_surfaces.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "io/step/reading/b_splines.hpp"
#include "io/step/reading/read_curves.hpp"
#include "kernel/geometry/surfaces/recognition.hpp"
#include "kernel/geometry/surfaces/tiling.hpp"
#include "kernel/modelling/skins/plainest_fit.hpp"

namespace tenon::step {
namespace {

DefinedSurface flipped_if(bool flips, DefinedSurface defined) {
  defined.is_flipped = defined.is_flipped != flips;
  return defined;
}

class SurfaceReader {
 public:
  SurfaceReader(const Units& units, std::span<const Point3> samples, bool same_sense)
      : units_(units), samples_(samples), same_sense_(same_sense) {}

  DefinedSurface read(const Entity& entity, std::size_t depth) const {
    entity.check_depth(depth);
    const std::string_view type = entity.type();
    if (type == "PLANE") return {{frame(entity), surfaces::Plane{}}};
    if (type == "CYLINDRICAL_SURFACE") return {{frame(entity), surfaces::Cylinder(radius(entity, 2))}};
    if (type == "SPHERICAL_SURFACE") return {{frame(entity), surfaces::Sphere(radius(entity, 2))}};
    if (type == "CONICAL_SURFACE") return cone(entity);
    if (type == "TOROIDAL_SURFACE" || type == "DEGENERATE_TOROIDAL_SURFACE") return torus(entity);
    if (is_b_spline_surface(entity)) return net_surface(control_net_of(entity, units_), units_.tolerance);
    if (type == "SURFACE_OF_LINEAR_EXTRUSION" || type == "SURFACE_OF_REVOLUTION") return swept(entity);
    if (type == "OFFSET_SURFACE") return offset(entity, read(entity[1].entity(), depth + 1));
    if (type == "CURVE_BOUNDED_SURFACE") return read(entity[1].entity(), depth + 1);
    if (type == "RECTANGULAR_TRIMMED_SURFACE")
      return flipped_if(entity[6].truth() != entity[7].truth(), read(entity[1].entity(), depth + 1));
    entity.leave_out("is a kind of surface that Tenon does not read");
  }

 private:
  Frame frame(const Entity& entity) const { return units_.frame(entity[1].entity()); }

  double radius(const Entity& entity, std::size_t position) const {
    const double size = std::abs(units_.length(entity, entity[position]));
    if (size < units_.tolerance / margins::vertex) entity.leave_out("has no size");
    return size;
  }

  DefinedSurface cone(const Entity& entity) const {
    const double angle = units_.radians * entity[3].number();
    if (std::abs(std::cos(angle)) < angles::same) return {{frame(entity), surfaces::Plane{}}, std::sin(angle) > 0};
    const double width = units_.length(entity, entity[2]);
    if (std::abs(width) < units_.tolerance && std::abs(angle) < angles::tangent) entity.leave_out("has no size");
    return {cone_surface(frame(entity), width, std::tan(angle), samples_, units_.tolerance)};
  }

  /// One that reaches its axis has two sheets, the apple outside and the lemon within.
  DefinedSurface torus(const Entity& entity) const {
    const double stated = units_.length(entity, entity[2]), minor = radius(entity, 3);
    double major = std::abs(stated);
    if (major <= units_.tolerance) return {{frame(entity), surfaces::Sphere(minor)}};
    if (std::abs(major - minor) <= units_.tolerance) major = minor;
    const Surface apple(frame(entity), surfaces::Torus(major, minor));
    if (major >= minor) return {apple};
    const Surface lemon(frame(entity), surfaces::Torus(-major, minor));
    double preference = 0;
    for (const Point3 sample : samples_) preference += std::abs(apple.height(sample)) - std::abs(lemon.height(sample));
    const bool is_declared_lemon = stated < 0 || (entity.size() > 4 && !entity[4].truth());
    if (std::abs(preference) <= units_.tolerance ? !is_declared_lemon : preference < 0) return {apple};
    return {lemon, stated > 0};
  }

  DefinedSurface swept(const Entity& entity) const {
    if (samples_.empty() && entity.type() != "SURFACE_OF_REVOLUTION") entity.leave_out("has a face without edges");
    const bool is_turned = entity.type() == "SURFACE_OF_REVOLUTION";
    const Frame axis = is_turned ? units_.frame(entity[2].entity()) : Frame{};
    // Turned, a sample can be as far from its place on the curve as it is from the other side of the axis.
    std::vector<Point3> reach(samples_.begin(), samples_.end());
    for (const Point3 sample : is_turned ? samples_ : std::span<const Point3>())
      reach.push_back(rotation(180, axis.z, axis.origin)(sample));
    const Span curve = whole_curve_of(entity[1].entity(), units_, reach);
    const bool is_backward = curve.to < curve.from;
    const Span forward = is_backward ? curve.reversed() : curve;
    if (!is_turned) {
      const Vector3 way = (entity[2].entity()[2].number() < 0 ? -1 : 1) * direction_of(entity[2].entity());
      return flipped_if(is_backward, extruded_surface(forward, way, samples_, units_.tolerance));
    }
    std::optional<DefinedSurface> turned =
        revolved_surface(forward, axis, samples_, same_sense_ != is_backward, units_.tolerance);
    if (!turned) entity.leave_out("turns a curve that lies on its axis");
    return flipped_if(is_backward, std::move(*turned));
  }

  DefinedSurface offset(const Entity& entity, const DefinedSurface& base) const {
    const double distance = (base.is_flipped ? -1 : 1) * units_.length(entity, entity[2]);
    if (base.surface.tiling() == nullptr) {
      const std::optional<Surface> moved = base.surface.offset(distance);
      if (!moved) entity.leave_out("leaves nothing of its surface");
      return {*moved, base.is_flipped};
    }
    const Parametrisation& own = base.surface.tiling()->surface();
    const auto point = [&](double u, double v) {
      const Foot foot = foot_at(own, {u, v});
      return foot.jet.point + distance * foot.normal;
    };
    const auto knotting = [&](Iso iso) {
      return knotting_at(own.breaks(iso, range_of(own.core(), iso)), own.closes(iso));
    };
    const std::optional<Surface> fit = plainest_surface(point, {knotting(Iso::meridian), knotting(Iso::parallel)},
                                                        tolerances::fitted_import * units_.tolerance);
    if (!fit) entity.leave_out("is the offset of a surface that is not smooth enough for it");
    const Foot middle =
        foot_at(own, {(own.core().u.from + own.core().u.to) / 2, (own.core().v.from + own.core().v.to) / 2});
    return {*fit, base.is_flipped != (dot(fit->normal(point(middle.at.u, middle.at.v)), middle.normal) < 0)};
  }

  const Units& units_;
  std::span<const Point3> samples_;
  bool same_sense_;
};

}  // namespace

bool is_plain_surface(const Entity& entity) {
  return entity.is_any({"PLANE", "CYLINDRICAL_SURFACE", "CONICAL_SURFACE", "SPHERICAL_SURFACE", "TOROIDAL_SURFACE",
                        "DEGENERATE_TOROIDAL_SURFACE"});
}

DefinedSurface surface_of(const Entity& entity, const Units& units, std::span<const Point3> samples, bool same_sense) {
  return SurfaceReader(units, samples, same_sense).read(entity, 0);
}

}  // namespace tenon::step
