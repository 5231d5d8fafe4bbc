#include "kernel/modelling/tweaks/face_changes.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "kernel/base/numbers/generic.hpp"
#include "kernel/base/numbers/point_text.hpp"
#include "kernel/base/tolerances/modelling.hpp"
#include "kernel/base/tolerances/offsets.hpp"
#include "kernel/base/tolerances/tweaks.hpp"
#include "kernel/boundary/measures/measures.hpp"
#include "kernel/boundary/trimming/trimmed_face.hpp"
#include "kernel/geometry/curves/curve_image.hpp"
#include "kernel/geometry/surfaces/tiling.hpp"
#include "kernel/modelling/edit_tools/clearance.hpp"
#include "kernel/modelling/offsets/fence.hpp"
#include "kernel/modelling/offsets/parallel_surface.hpp"
#include "kernel/modelling/skins/plainest_fit.hpp"
#include "kernel/modelling/tweaks/new_edges.hpp"

namespace tenon::editing {
namespace {

/// Tilts faces about their lines in the neutral plane.
class Drafter {
 public:
  Drafter(const Brep& brep, const Transform& neutral, double degrees)
      : brep_(brep), origin_(neutral.origin), up_(neutral.z), slope_(std::tan(to_radians(degrees))) {}

  FaceChange change_of(FaceId id) const {
    const Face& face = brep_[id];
    const auto carry = [*this, &face](Point3 point) {
      const Vector3 normal = outward_normal(face, point);
      return foot_of(point, normal) + height_of(point) * (up_ - slope_ * level(normal));
    };
    return {id, surface_of(id), carry};
  }

 private:
  double height_of(Point3 point) const { return dot(point - origin_, up_); }
  Vector3 level(Vector3 normal) const { return unit(normal - dot(normal, up_) * up_); }

  /// Where the steepest line of a face through a point meets the neutral plane.
  Point3 foot_of(Point3 point, Vector3 normal) const {
    const Vector3 steepest = up_ - dot(up_, normal) * normal;
    return point - height_of(point) / dot(steepest, up_) * steepest;
  }

  Surface surface_of(FaceId id) const {
    const Face& face = brep_[id];
    const Surface& surface = face.surface;
    const Point3 point = brep_.span(brep_[face.first_loop].first).point(odd_share);
    const Vector3 normal = outward_normal(face, point);
    const bool is_upright = length(cross(surface.z, up_)) < tolerances::measured_angle;
    if (surface.is_flat() && !is_upright) {
      const Point3 foot = foot_of(point - surface.height(point) * surface.z, normal);
      return flat_surface(foot, unit(level(normal) + slope_ * up_));
    }
    if (const auto* line = surface.ability<TurnedLine>(); line != nullptr && is_upright) {
      const double along = -height_of(surface.origin) * dot(surface.z, up_);
      const double radius = line->profile(along).x, growth = face.reversed ? slope_ : -slope_;
      const Point3 centre = surface.origin + along * surface.z;
      if (radius <= brep_.tolerance) throw Misfit{centre};
      if (growth == 0) return {frame_about(centre, up_), surfaces::Cylinder(radius)};
      return {frame_about(centre - radius / growth * up_, std::copysign(1.0, growth) * up_),
              surfaces::Cone(std::abs(growth))};
    }
    if (const std::optional<Span> base = base_of_wall(id)) return leaning_wall(id, *base);
    throw GeometryError(fmt::format(
        "cannot draft the {} around {}: {}", surface.name(), point_text(bounds(brep_, id).centre()),
        surface.is_flat() ? "it is parallel to the plane" : "a curved face must run straight up from the plane"));
  }

  /// The curve in the neutral plane of a free form that is extruded along its normal.
  std::optional<Span> base_of_wall(FaceId id) const {
    const Surface& surface = brep_[id].surface;
    const auto extrusion = extrusion_of(surface);
    if (!extrusion || length(cross(extrusion->second, up_)) >= tolerances::measured_angle) return std::nullopt;
    const Iso iso = extrusion->first;
    const Window window = surface.tiling()->surface().extent();
    const auto flattened = [&](Vector3 axis) { return axis - dot(axis, up_) * up_; };
    const Transform onto_plane{flattened({1, 0, 0}), flattened({0, 1, 0}), flattened({0, 0, 1}),
                               as_point(dot(as_vector(origin_), up_) * up_)};
    return affine_image(surface.isoline_span(iso, range_of(window, iso).from, range_of(window, other(iso))),
                        onto_plane);
  }

  Surface leaning_wall(FaceId id, const Span& base) const {
    Interval heights{infinity, -infinity};
    for (const Span& edge : brep_.boundary(id)) {
      for (const double t : gentle_steps(edge))
        heights = {std::min(heights.from, height_of(edge.curve.point(t))),
                   std::max(heights.to, height_of(edge.curve.point(t)))};
    }
    const Point3 middle = base.point(0.5) + (heights.from + heights.to) / 2 * up_;
    const double side =
        dot(outward_normal(brep_[id], middle), cross(base.tangent(base.parameter(0.5)), up_)) > 0 ? 1 : -1;
    const std::optional<Fence> wall = fence_on(
        base, [&](Point3 /*point*/, Vector3 heading) { return up_ - slope_ * side * cross(heading, up_); },
        fitting_accuracy(brep_) / std::max({1.0, -heights.from, heights.to}));
    if (!wall) throw Misfit{middle};
    // Past the centre of a bend, the wall runs backward.
    const std::vector<double> knots = wall->knotting().nodes();
    for (const double s : knots) {
      const Vector3 foot = wall->foot.track.at(s).rate, lean = wall->reach.at(s).rate;
      for (const double height : {heights.from, heights.to}) {
        if (dot(foot + height * lean, foot) <= tolerances::fold_margin * squared_length(foot))
          throw Misfit{as_point(wall->foot.track.value(s) + height * up_)};
      }
    }
    return free_surface({ruled_chart(wall->foot.track, wall->reach), wall->foot.range, heights, false});
  }

  const Brep& brep_;
  Point3 origin_;
  Vector3 up_;
  double slope_;
};

}  // namespace

std::vector<FaceChange> offset_faces(const Brep& brep, std::span<const FaceId> faces, double distance) {
  std::vector<FaceChange> changes;
  for (const FaceId id : faces) {
    const Face& face = brep[id];
    const double shift = face.reversed ? -distance : distance;
    std::optional<Surface> moved = face.surface.offset(shift);
    if (const Tiling* tiling = face.surface.tiling()) {
      const auto both = parallel_surfaces(face.surface, tiling->surface().extent(), shift, fitting_accuracy(brep));
      if (both) moved = both->moved;
    }
    if (!moved) throw Misfit{bounds(brep, id).centre()};
    changes.push_back(
        {id, *moved, [&face, distance](Point3 point) { return point + distance * outward_normal(face, point); }});
  }
  return changes;
}

std::vector<FaceChange> shifted_faces(const Brep& brep, std::span<const FaceId> faces, Vector3 by) {
  std::vector<FaceChange> changes;
  for (const FaceId face : faces)
    changes.push_back(
        {face, transformed(translation(by), brep[face].surface), [by](Point3 point) { return point + by; }});
  return changes;
}

std::vector<FaceChange> drafted_faces(const Adjacency& adjacency, std::vector<FaceId> faces, const Transform& neutral,
                                      double degrees) {
  const Brep& brep = adjacency.brep();
  std::vector<bool> is_chosen(brep.faces.size());
  for (const FaceId face : faces) is_chosen[face.index] = true;
  const Drafter drafter(brep, neutral, degrees);
  std::vector<FaceChange> changes;
  for (std::size_t next = 0; next < faces.size(); ++next) {
    changes.push_back(drafter.change_of(faces[next]));
    brep.each_coedge(faces[next], [&](CoedgeId coedge) {
      const FaceId beyond = brep.face_of(brep[coedge].partner);
      const bool climbs = !brep[brep[coedge].edge].curve &&
                          std::abs(dot(adjacency.departure(coedge), neutral.z)) > tolerances::tweak_tangency;
      if (is_chosen[beyond.index] || !climbs || adjacency.bend(coedge) != Bend::smooth) return;
      is_chosen[beyond.index] = true;
      faces.push_back(beyond);
    });
  }
  return changes;
}

}  // namespace tenon::editing
