#include "kernel/csg/analytic/model/patch.hpp"

#include <algorithm>
#include <cmath>
#include "kernel/geometry/surfaces/tiling.hpp"

namespace tenon::analytic {
namespace {

using Borders = std::optional<std::vector<Vector3>>;

Point2 in_plane(const Surface& surface, Point3 point) {
  const Uv at = surface.coordinates(point);
  return {at.u, at.v};
}

Borders region_borders(const Surface& surface, const Region& region, Point3 point, double tolerance) {
  const Point2 at = in_plane(surface, point);
  std::vector<Vector3> borders;
  for (const Vector2 inward : region.borders_near(at, tolerance))
    borders.push_back(inward.x * surface.x + inward.y * surface.y);
  return borders.empty() && !region.contains(at) ? Borders{} : borders;
}

Borders window_borders(const Surface& surface, const Window& window, Point3 point, double tolerance) {
  Uv at = surface.coordinates(point);
  std::vector<Vector3> borders;
  bool outside = false;
  const auto limit = [&](double depth, Vector3 inward) {
    outside = outside || depth < -tolerance;
    if (std::abs(depth) <= tolerance) borders.push_back(inward);
  };
  const bool is_angle = surface.is_turned_circle() || surface.closes_in_v();
  if (is_angle) at.v = wrapped(at.v, (window.v.from + window.v.to) / 2 - pi);
  if (surface.closes_in_u()) at.u = wrapped(at.u, (window.u.from + window.u.to) / 2 - pi);
  const Jet jet = surface.jet(at);
  if (!is_angle || window.v.to - window.v.from < full_turn) {
    limit((at.v - window.v.from) * length(jet.by_v), unit(jet.by_v));
    limit((window.v.to - at.v) * length(jet.by_v), -unit(jet.by_v));
  }
  if (!surface.closes_in_u() || window.u.to - window.u.from < full_turn) {
    const Vector3 around = surface.isoline_plane(Iso::meridian, at.u).z;
    limit((at.u - window.u.from) * length(jet.by_u), around);
    limit((window.u.to - at.u) * length(jet.by_u), -around);
  }
  return outside ? Borders{} : borders;
}

/// A point of the table's surface may be far from a free form, which can be just a part of that.
bool is_off_free_form(const Tiling& surface, Point3 point, double tolerance) {
  return surface.foot(point).gap() > margins::box * (tolerance + resolutions::script * surface.surface().scale());
}

Borders free_window_borders(const Tiling& surface, const Window& window, Point3 point, double tolerance) {
  const Foot foot = surface.foot(point);
  std::vector<Vector3> borders;
  for (const Iso iso : both_isos) {
    const Interval range = range_of(window, iso);
    const bool closes = surface.surface().closes(iso);
    if (closes && range.to - range.from >= full_turn - angles::same) continue;
    double place = coordinate(foot.at, iso) + coordinate(foot.rates(foot.offset), iso);
    if (closes) place = wrapped(place, (range.from + range.to) / 2 - pi);
    for (const auto& [side, way] : {std::pair(range.from, 1), std::pair(range.to, -1)}) {
      const double depth = way * (place - side) * foot.spacing(iso);
      if (depth < -tolerance) return std::nullopt;
      // Where it comes to rest at one side, the spacing is zero, and yet the other side is far away.
      const bool is_nearer_side = way * (place - side) <= (range.to - range.from) / 2;
      if (depth <= tolerance && is_nearer_side) borders.push_back(way * foot.across(iso));
    }
  }
  return borders;
}

Borders face_borders(const TrimmedFace& face, Point3 point, double tolerance) {
  const std::vector<TrimmedFace::Border> near = face.borders_near(point, tolerance);
  if (near.empty() && !face.covers(point)) return std::nullopt;
  const auto has_room = [&](const TrimmedFace::Border& border) {
    return face.covers(border.point + margins::distinct * std::max(tolerance, border.tolerance) * border.inward);
  };
  std::vector<Vector3> borders;
  for (const TrimmedFace::Border& border : near) {
    // Two edges that lie back to back are a slit, across which the face goes on.
    const auto makes_slit = [&](const TrimmedFace::Border& other) {
      return dot(border.inward, other.inward) < -0.9 && has_room(border) && has_room(other);
    };
    if (std::ranges::none_of(near, makes_slit)) borders.push_back(border.inward);
  }
  return borders;
}

/// Within a ball in which its surface turns little, a face with no edge covers either all of that surface or none.
/// A free form may have another sheet there.
bool face_may_meet(const TrimmedFace& face, Point3 centre, double radius) {
  return face.surface().tiling() != nullptr || 2 * radius > face.surface().bend_radius(centre) ||
         face.may_end_in(grown({centre, centre}, radius)) || face.covers(centre);
}

bool surface_may_meet(const Surface& surface, const Box& box) {
  const Vector3 half = box.size() / 2;
  const Point3 centre = box.centre();
  if (const Tiling* free_form = surface.tiling()) return !free_form->is_clear(centre, length(half));
  const double height = surface.height(centre);
  if (std::abs(height) > length(half)) return false;
  if (!surface.traits().is_convex) return true;
  // A convex height lies above its tangent plane, and is greatest at a corner.
  if (height > 0 || surface.is_flat()) return std::abs(height) <= dot(absolute(surface.normal(centre)), half);
  for (const double x : {box.min.x, box.max.x}) {
    for (const double y : {box.min.y, box.max.y}) {
      if (surface.height({x, y, box.min.z}) >= 0 || surface.height({x, y, box.max.z}) >= 0) return true;
    }
  }
  return false;
}

}  // namespace

Borders borders_at(const Patch& patch, Point3 point, double tolerance) {
  if (const auto* region = std::get_if<Region>(&patch.trim))
    return region_borders(patch.own_surface, *region, point, tolerance);
  const Tiling* free_form = patch.own_surface.tiling();
  if (free_form != nullptr && is_off_free_form(*free_form, point, tolerance)) return std::nullopt;
  if (const auto* window = std::get_if<Window>(&patch.trim)) {
    return free_form != nullptr ? free_window_borders(*free_form, *window, point, tolerance)
                                : window_borders(patch.own_surface, *window, point, tolerance);
  }
  if (const auto* leaf = std::get_if<LeafFace>(&patch.trim)) return face_borders(leaf->trimmed(), point, tolerance);
  return std::vector<Vector3>{};
}

double tolerance_at(const Patch& patch, Point3 point, double tolerance) {
  const auto* leaf = std::get_if<LeafFace>(&patch.trim);
  if (leaf == nullptr || leaf->tolerance <= tolerance ||
      std::abs(patch.own_surface.height(point)) > margins::pair * leaf->tolerance) {
    return tolerance;
  }
  double most = tolerance;
  for (const TrimmedFace::Border& border : leaf->trimmed().borders_near(point, tolerance)) {
    most = std::max(most, border.tolerance);
  }
  return most;
}

const LeafFace* rough_face(const Patch& patch) {
  const auto* leaf = std::get_if<LeafFace>(&patch.trim);
  return leaf != nullptr && leaf->solid->brep.roughness > 0 ? leaf : nullptr;
}

bool may_touch_its_primitive(const Patch& patch) {
  const auto* leaf = std::get_if<LeafFace>(&patch.trim);
  return leaf != nullptr && leaf->solid->touches_itself && rough_face(patch) == nullptr;
}

Interval range_on(const Patch& patch, Point3 origin, Vector3 direction, double reach) {
  const auto* region = std::get_if<Region>(&patch.trim);
  if (region == nullptr) return {};
  return region->range_on(in_plane(patch.own_surface, origin),
                          {dot(direction, patch.own_surface.x), dot(direction, patch.own_surface.y)}, reach);
}

bool may_meet(const Patch& patch, const Box& box) {
  const LeafFace* rough = rough_face(patch);
  const Box both = common(patch.box, rough != nullptr ? grown(box, rough->tolerance) : box);
  if (both.empty()) return false;
  if (both == patch.box) return true;
  if (!surface_may_meet(patch.own_surface, both)) return false;
  const double reach = length(both.size()) / 2;
  if (4 * reach > length(patch.box.size())) return true;
  if (const auto* leaf = std::get_if<LeafFace>(&patch.trim))
    return face_may_meet(leaf->trimmed(), both.centre(), reach);
  const auto* region = std::get_if<Region>(&patch.trim);
  if (region == nullptr) return true;
  const Point2 centre = in_plane(patch.own_surface, both.centre());
  return region->contains(centre) || !region->borders_near(centre, reach).empty();
}

}  // namespace tenon::analytic
