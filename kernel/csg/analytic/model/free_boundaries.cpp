#include "kernel/csg/analytic/model/free_boundaries.hpp"

#include <algorithm>
#include <utility>

#include "kernel/base/numbers/generic.hpp"
#include "kernel/csg/analytic/model/swept_boundaries.hpp"
#include "kernel/csg/shapes/prism.hpp"
#include "kernel/geometry/curves/curve_image.hpp"
#include "kernel/geometry/outlines/contours.hpp"
#include "kernel/geometry/outlines/true_sides.hpp"
#include "kernel/geometry/surfaces/recognition.hpp"
#include "kernel/geometry/surfaces/tiling.hpp"

namespace tenon::analytic {
namespace {

/// Stands the plane of an outline up, with its y as z.
constexpr Transform upright{{1, 0, 0}, {0, 0, 1}, {0, -1, 0}, {}};

/// The range of a conic in the plane y = 0 that holds `used`, and goes on to the z axis or all the way round.
Interval up_to_axis(const Track::Harmonic& conic, Interval used, double tolerance) {
  const double reach = std::hypot(conic.cosine.x, conic.sine.x), centre = conic.constant.x;
  if (centre > reach + tolerance) return {used.from, used.from + full_turn};
  const double outermost = wrapped(std::atan2(conic.sine.x, conic.cosine.x), (used.from + used.to) / 2 - pi);
  const double half = centre >= reach - tolerance ? pi : std::acos(std::min(-centre / reach, 1.0));
  return {outermost - half, outermost + half};
}

class FreeBoundary {
 public:
  FreeBoundary(const Transform& placement, Exactness exactness) : placement_(placement), exactness_(exactness) {}

  PrimitiveBoundary extruded(const Outline& outline, double height) && {
    const Vector3 rise{0, 0, height};
    add_cap({outline, {}, -rise});
    add_cap({outline, translation(rise), rise});
    for (const TrueSide& side : true_sides(outline)) {
      if (!side.curve && (!side.segment.is_arc() || keeps_level_circles())) {
        add_extruded_side(boundary_, side.segment, side.end, height, placement_);
        continue;
      }
      const Span base = span_of(side);
      const auto [section, range] = track_of(base);
      add_edge(base);
      add_edge(transformed(translation(rise), base));
      if (!goes_round(section, range)) add_edge(straight_span(base.point(0), base.point(0) + rise));
      add_wall({extruded_chart(section, rise), range, {0, 1}}, range, {0, 1});
    }
    return std::move(boundary_);
  }

  PrimitiveBoundary revolved(const Outline& outline, double degrees) && {
    const Transform turned = rotation(degrees, {0, 0, 1}) * upright;
    const Interval turn{0, degrees < 360 ? to_radians(degrees) : full_turn};
    const double least = exactness_.tolerance / std::max(length(placement_.x), length(placement_.y));
    for (const TrueSide& side : true_sides(outline)) {
      const bool is_line = !side.curve && !side.segment.is_arc();
      if (is_line ? keeps_level_circles() : !side.curve && similarity_scale(placement_, exactness_.distortion)) {
        add_revolved_side(boundary_, side.segment, side.end, degrees, placement_, exactness_.tolerance);
        continue;
      }
      const Span meridian = span_of(side, upright);
      if (degrees < 360) add_edge(meridian);
      if (is_line && std::max(side.segment.start.x, side.end.x) <= least) continue;
      if (degrees < 360) add_edge(span_of(side, turned));
      const auto [section, range] = track_of(meridian);
      const Point3 start = meridian.point(0);
      if (start.x > least && !goes_round(section, range))
        add_edge(arc_span({0, 0, start.z}, {0, 0, 1}, start, turn.to));
      const Interval whole = meridian.curve.is_periodic() ? up_to_axis(*section.harmonic(), range, least) : range;
      add_wall({screwed_chart(section, 0), range, turn, true}, whole, {0, full_turn});
    }
    if (degrees < 360) {
      add_cap({outline, upright, upright.z});
      add_cap({outline, turned, -turned.z});
    }
    return std::move(boundary_);
  }

  PrimitiveBoundary of(const Skin& skin) && {
    for (const Skin::Cap& cap : skin.caps) add_cap(cap);
    for (const Skin::Wall& wall : skin.walls) add_wall(wall, wall.s, wall.t);
    for (const Span& edge : skin.edges) add_edge(edge);
    return std::move(boundary_);
  }

 private:
  bool keeps_level_circles() const { return radial_scale({}, placement_, exactness_.distortion).has_value(); }

  static bool goes_round(const Track& section, Interval range) {
    return section.is_periodic() && range.to - range.from >= full_turn - angles::same;
  }

  void add_edge(const Span& edge) {
    const Span forward = edge.to < edge.from ? edge.reversed() : edge;
    boundary_.edges.push_back(on_principal_axes(affine_image(forward, placement_), exactness_.distortion));
  }

  void add_cap(const Skin::Cap& cap) {
    const Transform map = placement_ * cap.placement;
    Patch patch{{frame_about(map.origin, unit(cross(map.x, map.y)), map.x), surfaces::Plane{}}};
    patch.inward = dot(patch.own_surface.z, placement_(cap.outward)) < 0;
    for (const TrueSide& side : true_sides(cap.outline)) patch.box.include(bounds(span_of(side, map)));
    patch.trim = Region(cap.outline, planar_part(inverse(patch.own_surface.placement()) * map));
    boundary_.patches.push_back(std::move(patch));
  }

  /// Its surface is the rectangle `s` by `t` of its chart, which holds its own.
  void add_wall(const Skin::Wall& wall, Interval s, Interval t) {
    const Parametrisation whole(transformed(placement_, wall.chart), s, t,
                                wall.inward != (determinant(placement_) < 0));
    const auto met = std::ranges::find_if(both_isos, [&](Iso iso) { return meets_itself(whole, iso); });
    if (met == both_isos.end() || s.from != wall.s.from || s.to != wall.s.to) return add_patch(whole, wall);

    // A loop with a corner becomes two walls, so that the corner is an edge between two surfaces.
    const bool cuts_section = whole.way_of(*met) == Chart::Way::section;
    Skin::Wall first = wall, second = wall;
    const Interval range = cuts_section ? wall.s : wall.t;
    const double middle = std::lerp(range.from, range.to, odd_share);
    (cuts_section ? first.s : first.t).to = (cuts_section ? second.s : second.t).from = middle;
    add_edge(wall.chart.isoline(cuts_section ? Chart::Way::path : Chart::Way::section, middle,
                                cuts_section ? wall.t : wall.s));
    for (const Skin::Wall& half : {first, second})
      add_patch(whole.over(whole.window_of(cuts_section ? half.s : s, cuts_section ? t : half.t)), half);
  }

  void add_patch(const Parametrisation& surface, const Skin::Wall& wall) {
    Patch patch{.own_surface = free_surface(surface), .approximate = wall.approximate};
    const Window window = surface.window_of(wall.s, wall.t);
    patch.trim = window;
    patch.box = patch.own_surface.bounds(window);
    boundary_.patches.push_back(std::move(patch));
  }

  Transform placement_;
  Exactness exactness_;
  PrimitiveBoundary boundary_;
};

}  // namespace

PrimitiveBoundary free_extruded_boundary(const Outline& outline, double height, const Transform& placement,
                                         Exactness exactness) {
  return FreeBoundary(placement, exactness).extruded(outline, height);
}

PrimitiveBoundary free_revolved_boundary(const Outline& outline, double degrees, const Transform& placement,
                                         Exactness exactness) {
  return FreeBoundary(placement, exactness).revolved(outline, degrees);
}

PrimitiveBoundary skin_boundary(const Skin& skin, const Transform& placement, Exactness exactness) {
  return FreeBoundary(placement, exactness).of(skin);
}

}  // namespace tenon::analytic
