#include "kernel/modelling/blends/blend_corners.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "kernel/base/numbers/point_text.hpp"
#include "kernel/base/tolerances/modelling.hpp"
#include "kernel/modelling/edit_tools/free_forms.hpp"

namespace tenon::editing {
namespace {

bool same_way(Vector3 a, Vector3 b) { return length(a - b) < angles::tangent; }

bool is_upright(const Face& face, Vector3 up) {
  const Surface& surface = face.surface;
  if (surface.is_flat()) return std::abs(dot(surface.z, up)) < angles::same;
  return surface.is_turned_line() && surface.radius() > 0 && length(cross(surface.z, up)) < angles::same;
}

bool is_short(const Tip& tip) {
  return tip.blend->directrix.end * tip.blend->directrix.speed() < 2 * tip.blend->cross_section.width();
}

/// The point that is so deep behind each surface, by Newton's method from `start`.
std::optional<Point3> point_behind(std::span<const OrientedSurface> supports, double depth, Point3 start,
                                   double tolerance) {
  for (int round = 0; round < 30; ++round) {
    Transform normals{{}, {}, {}, {}};
    Vector3 pull;
    for (const OrientedSurface& support : supports) {
      const Vector3 normal = support.normal(start);
      normals = {normals.x + normal.x * normal, normals.y + normal.y * normal, normals.z + normal.z * normal, {}};
      pull += (support.height(start) + depth) * normal;
    }
    if (determinant(normals) < rounding::formula) return std::nullopt;
    const Vector3 step = inverse(normals)(pull);
    start = start - step;
    if (length(step) < tolerances::converged * tolerance) break;
  }
  const auto is_met = [&](const OrientedSurface& support) {
    return std::abs(support.height(start) + depth) <= tolerance / margins::pair;
  };
  return std::ranges::all_of(supports, is_met) ? std::optional(start) : std::nullopt;
}

class VertexBlend {
 public:
  VertexBlend(const Adjacency& adjacency, std::span<const Spoke> fan, BlendKind kind, BlendPlan& joints)
      : adjacency_(adjacency),
        fan_(fan),
        kind_(kind),
        joints_(joints),
        tolerance_(joints.tolerance),
        vertex_(adjacency.brep().start(fan.front().coedge)),
        point_(adjacency.brep()[vertex_].point) {
    for (std::size_t index = 0; index < fan.size(); ++index) {
      if (blend(index) != nullptr && !continuation(adjacency, fan[index].coedge)) ending_.push_back(index);
    }
  }

  void join() {
    if (ending_.empty()) return;
    if (std::ranges::any_of(fan_, [&](const Spoke& each) { return is_free(adjacency_.left(each.coedge)); }))
      refuse("a free-form face meets it");
    const Blend& first = *blend(ending_.front());
    const auto is_unlike = [&](const Spoke& spoke) {
      return spoke.tip.blend != nullptr && spoke.tip.blend->is_convex != first.is_convex;
    };
    if (std::ranges::any_of(fan_, is_unlike)) return roll_round();
    const bool all_end = ending_.size() == fan_.size() && fan_.size() >= 3;
    if (all_end && kind_ == BlendKind::fillet && add_ball()) return;
    if (ending_.size() == 2 && join_pair()) return;
    for (const std::size_t index : ending_) run_out(index);
    if (all_end && kind_ == BlendKind::chamfer && fan_.size() == 3) add_triangle();
  }

 private:
  // The face after a spoke is the one between it and the next.
  const Spoke& spoke(std::size_t index) const { return fan_[index % fan_.size()]; }
  Blend* blend(std::size_t index) const { return spoke(index).tip.blend; }
  const Face& face_before(std::size_t index) const { return adjacency_.left(spoke(index).coedge); }
  const Face& face_after(std::size_t index) const { return adjacency_.right(spoke(index).coedge); }
  Vector3 direction(std::size_t index) const { return adjacency_.departure(spoke(index).coedge); }

  [[noreturn]] void refuse(std::string_view reason) const {
    throw GeometryError(fmt::format("cannot {} the corner at {}: {}", kind_ == BlendKind::fillet ? "fillet" : "chamfer",
                                    point_text(point_), reason));
  }

  bool all_bend_alike() const {
    return std::ranges::all_of(
        fan_, [&](const Spoke& each) { return adjacency_.bend(each.coedge) == adjacency_.bend(fan_.front().coedge); });
  }

  /// The blend ends on the other faces at the vertex.
  void run_out(std::size_t index) const {
    const Tip& tip = spoke(index).tip;
    std::vector<OrientedSurface> supports;
    for (std::size_t other = index + 1; other + 1 < index + fan_.size(); ++other) {
      if (const auto support = facing_onward(tip, oriented_surface(face_after(other)), tolerance_))
        supports.push_back(*support);
    }
    if (supports.empty()) refuse("no face there ends the edge");
    if (supports.size() > 2 && !all_bend_alike()) refuse("too many faces meet there, at convex and concave edges");
    // The edge may run into the very crease of two faces, and then ends on both of them.
    const bool is_crease = fan_.size() == 4 && supports.size() == 2 &&
                           dot(supports[1].normal(point_), direction(index + 1)) > angles::tangent &&
                           dot(supports[0].normal(point_), direction(index + 3)) > angles::tangent;
    end_on_surfaces(tip, std::move(supports), is_crease, tolerance_);
    tip.end().is_open = all_bend_alike();
  }

  /// Where two blends between planes are mirror images of each other.
  bool add_mitre(std::size_t one, std::size_t other) const {
    const Tip &first = spoke(one).tip, &second = spoke(other).tip;
    if (length(first.heading() - second.heading()) < angles::tangent) return false;
    const Transform mirror = reflection(first.heading() - second.heading());
    const auto is_image = [&](const Face& a, const Face& b) {
      return a.surface.is_flat() && b.surface.is_flat() &&
             length(mirror(outward_normal(a, point_)) - outward_normal(b, point_)) < angles::same;
    };
    if (!is_image(face_before(one), face_after(other)) || !is_image(face_after(one), face_before(other))) return false;
    end_in_mitre(first, second, point_, tolerance_);
    return true;
  }

  /// Each of two blends goes on until it meets the other.
  void add_partners(std::size_t one, std::size_t other) const {
    for (const auto& [own, next] : {std::pair(one, other), std::pair(other, one)}) {
      std::vector<OrientedSurface> supports;
      for (const Face* face : {&face_before(next), &face_after(next)}) {
        if (face == &face_before(own) || face == &face_after(own)) continue;
        const std::optional<OrientedSurface> support =
            facing_onward(spoke(own).tip, oriented_surface(*face), tolerance_);
        if (!support) refuse("no face there ends the edge");
        supports.push_back(*support);
      }
      end_in_partner(spoke(own).tip, spoke(next).tip, std::move(supports), tolerance_);
    }
  }

  /// Two of four edges that share no face, as on the rim between two stacked frusta.
  bool join_opposites(std::size_t index) const {
    if (add_mitre(index, index + 2)) return true;
    const Bend across = blend(index)->is_convex ? Bend::concave : Bend::convex;
    const bool is_inside_corner =
        adjacency_.bend(spoke(index + 1).coedge) == across && adjacency_.bend(spoke(index + 3).coedge) == across;
    if (is_inside_corner) add_partners(index, index + 2);
    return is_inside_corner;
  }

  bool join_pair() const {
    if (fan_.size() == 4 && ending_[1] == ending_[0] + 2) return join_opposites(ending_[0]);
    std::size_t index = ending_[0];
    if (ending_[1] != index + 1) index = ending_[1];
    if (blend(index + 1) == nullptr || std::ranges::count(ending_, (index + 1) % fan_.size()) == 0) return false;
    const Tip &first = spoke(index).tip, &second = spoke(index + 1).tip;
    const Face &shared = face_after(index), &before = face_before(index), &after = face_after(index + 1);
    const double turn = dot(cross(direction(index + 1), direction(index)), outward_normal(shared, point_));
    const bool is_inside_corner = turn < -angles::tangent;
    if (std::abs(turn) <= angles::tangent || (!is_inside_corner && fan_.size() != 3)) return false;

    const bool is_flat = shared.surface.is_flat() && before.surface.is_flat() && after.surface.is_flat();
    // At a blunt outside corner of upright walls, the tools meet in their mitre without being cut. Left so, they can
    // swallow a short edge, and need not follow a curved wall that they would graze.
    const double cosine = dot(direction(index), direction(index + 1));
    const bool can_stay_square = !is_inside_corner && cosine < angles::same && shared.surface.is_flat() &&
                                 is_upright(before, shared.surface.z) && is_upright(after, shared.surface.z);
    if (can_stay_square &&
        (cosine > -angles::same || is_short(first) || is_short(second) || (!is_flat && cosine < -0.9)))
      return true;
    if (add_mitre(index, index + 1)) return true;
    if (is_inside_corner) add_partners(index, index + 1);
    return is_inside_corner;
  }

  /// The fillets end where one ball touches all of the faces, if there is such a place.
  bool add_ball() const {
    Corner corner{.is_convex = blend(0)->is_convex, .vertex = vertex_};
    for (std::size_t index = 0; index < fan_.size(); ++index) {
      const OrientedSurface support = oriented_surface(face_after(index));
      corner.supports.push_back(corner.is_convex ? support : support.flipped());
    }
    const double radius = blend(0)->cross_section.size;
    const std::optional<Point3> centre = point_behind(corner.supports, radius, point_, tolerance_);
    if (!centre && fan_.size() == 3) throw Misfit{point_};
    if (!centre) return false;
    corner.ball = Surface({*centre}, surfaces::Sphere(radius));
    corner.hull = {*centre};
    for (const OrientedSurface& support : corner.supports) {
      corner.rays.push_back(support.normal(*centre));
      // So far out that the pyramid's base clears the vertex.
      corner.hull.push_back(*centre + 1.5 * squared_length(point_ - *centre) / radius * corner.rays.back());
    }
    for (std::size_t index = 0; index < fan_.size(); ++index) {
      const Tip& tip = spoke(index).tip;
      end_square(tip, *centre);
      if (tip.way() * (tip.end().at - tip.at_vertex()) <= 0) continue;
      // At a very blunt corner, the ball's centre lies beyond the end of an edge.
      for (std::size_t other = index + 1; other + 1 < index + fan_.size(); ++other) {
        tip.end().trims.push_back(corner.supports[other % fan_.size()]);
      }
      tip.end().trimmed_from = tip.blend->directrix.end / 2;
    }
    joints_.corners.push_back(std::move(corner));
    return true;
  }

  /// Three flat chamfers would leave a point. It is cut off through the places where they meet on the faces.
  void add_triangle() const {
    Corner corner{.hull = {point_}, .is_convex = blend(0)->is_convex, .vertex = vertex_};
    for (std::size_t index = 0; index < 3; ++index) {
      if (!face_after(index).surface.is_flat()) return;
      const Vector3 one = direction(index), other = direction(index + 1);
      corner.hull.push_back(point_ + blend(0)->cross_section.size / length(cross(one, other)) * (one + other));
    }
    joints_.corners.push_back(std::move(corner));
  }

  /// One edge bends the other way than the two beside it. Their blend runs round the end of its blend.
  void roll_round() const {
    if (fan_.size() != 3) refuse("convex and concave edges meet there, and more than three in all");
    const auto is_smooth = [&](const Spoke& each) { return adjacency_.bend(each.coedge) == Bend::smooth; };
    if (std::ranges::any_of(fan_, is_smooth)) refuse("a convex and a concave edge meet there in a cusp; leave one out");
    if (ending_.size() != 3) refuse("a convex and a concave edge meet there, so the third edge must be chosen too");
    std::size_t odd = 0;
    while (blend(odd + 1)->is_convex != blend(odd + 2)->is_convex) ++odd;
    const Blend& upright = *blend(odd);
    const Face& floor = face_after(odd + 1);
    const bool has_round_support = !face_before(odd).surface.is_flat() || !face_after(odd).surface.is_flat();
    if (upright.directrix.is_round() || !floor.surface.is_flat() ||
        length(cross(floor.surface.z, direction(odd))) > angles::same ||
        (kind_ == BlendKind::chamfer && has_round_support)) {
      refuse(fmt::format("convex and concave edges meet there at a slant; leave out {}",
                         adjacency_.describe(upright.edge)));
    }
    const auto on_floor = [&](Point2 place) { return upright.directrix.point(place, spoke(odd).tip.at_vertex()); };
    const CrossSection& cross_section = upright.cross_section;
    std::array feet{on_floor(cross_section.contacts[0]), on_floor(cross_section.contacts[1])};
    std::array tips{spoke(odd + 2).tip, spoke(odd + 1).tip};
    if (adjacency_.brep()[spoke(odd).coedge].reversed) std::swap(tips[0], tips[1]);

    Span foot = straight_span(feet[0], feet[1]);
    OrientedSurface support =
        oriented_plane(feet[0], unit(upright.supports[0].normal(point_) + upright.supports[1].normal(point_)));
    if (cross_section.centre) {
      const Point3 centre = on_floor(*cross_section.centre);
      const Vector3 axis = (cross_section.degrees() > 0 ? 1 : -1) * upright.directrix.frame.z;
      foot = {circle_about(centre, axis, feet[0] - centre), 0, to_radians(std::abs(cross_section.degrees()))};
      support = {Surface(frame_about(centre, axis), surfaces::Cylinder(cross_section.size))};
    }
    Blend turn = blend_along(foot, {oriented_surface(floor), upright.is_convex ? support : support.flipped()},
                             !upright.is_convex, kind_, cross_section.size);
    turn.vertices = {vertex_};
    for (std::size_t side = 0; side < 2; ++side) {
      if (cross_section.centre) {
        end_square(tips[side], feet[side]);
      } else {
        end_in_mitre(tips[side], {&turn, side}, feet[side], tolerance_);
      }
    }
    joints_.blends.push_back(std::move(turn));
  }

  const Adjacency& adjacency_;
  std::span<const Spoke> fan_;
  BlendKind kind_;
  BlendPlan& joints_;
  double tolerance_;
  VertexId vertex_;
  Point3 point_;
  std::vector<std::size_t> ending_;  ///< The spokes with a blend that no other continues.
};

}  // namespace

Blend blend_along(const Span& edge, std::array<OrientedSurface, 2> faces, bool is_convex, BlendKind kind, double size) {
  Blend blend{directrix_of(edge), is_convex ? faces : std::array{faces[0].flipped(), faces[1].flipped()}};
  const std::optional<CrossSection> cross_section =
      (kind == BlendKind::fillet ? fillet_cross_section : chamfer_cross_section)(
          blend.directrix, flanks_of(blend.directrix, blend.supports), size);
  if (!cross_section) throw Misfit{edge.point(0.5)};
  blend.cross_section = *cross_section;
  blend.is_convex = is_convex;
  blend.ends[1].at = blend.directrix.end;
  blend.ends[1].stops.fill(blend.directrix.end);
  return blend;
}

std::optional<CoedgeId> continuation(const Adjacency& adjacency, CoedgeId coedge) {
  const Point3 point = adjacency.brep()[adjacency.brep().start(coedge)].point;
  const auto is_flush = [&](const Face& a, const Face& b) {
    return same_way(outward_normal(a, point), outward_normal(b, point));
  };
  for (const CoedgeId other : adjacency.fan(coedge)) {
    if (adjacency.bend(other) == adjacency.bend(coedge) &&
        same_way(adjacency.departure(other), -adjacency.departure(coedge)) &&
        is_flush(adjacency.left(other), adjacency.right(coedge)) &&
        is_flush(adjacency.right(other), adjacency.left(coedge))) {
      return other;
    }
  }
  return std::nullopt;
}

void join_blends(const Adjacency& adjacency, std::span<const Spoke> fan, BlendKind kind, BlendPlan& joints) {
  VertexBlend(adjacency, fan, kind, joints).join();
}

}  // namespace tenon::editing
