#include "kernel/csg/analytic/model/interior.hpp"

#include "kernel/base/support/overloaded.hpp"
#include "kernel/base/tolerances/leaves.hpp"
#include "kernel/geometry/outlines/true_sides.hpp"
#include "kernel/geometry/sections/crossings.hpp"

namespace tenon::analytic {

struct Interior::Walls {
  std::vector<Patch> patches;
  BoxTree tree;
};

Interior::Interior(const Primitive& primitive, const PrimitiveBoundary& boundary)
    : shape_(primitive.shape),
      to_shape_(inverse(primitive.placement)),
      box_(bounds(*primitive.shape, primitive.placement)) {
  const auto region_of = [](const Outline& outline) {
    return has_true_curves(outline) ? Region(outline, {}) : Region(outline);
  };
  if (const auto* extrusion = std::get_if<shapes::Extrusion>(shape_.get())) outline_ = region_of(extrusion->outline);
  if (const auto* revolution = std::get_if<shapes::Revolution>(shape_.get())) outline_ = region_of(revolution->outline);
  const auto* leaf = std::get_if<shapes::Boundary>(shape_.get());
  if (std::holds_alternative<shapes::Mesh>(*shape_) || (leaf != nullptr && leaf->stand_in)) {
    std::vector<Box> boxes;
    for (const Patch& patch : boundary.patches)
      boxes.push_back(grown(patch.box, tolerances::polygon_margin * length(patch.box.size())));
    walls_ = std::make_shared<const Walls>(Walls{boundary.patches, BoxTree(boxes)});
  }
}

bool Interior::contains(Point3 point) const {
  if (!overlap(box_, {point, point})) return false;
  const Point3 at = to_shape_(point);
  const double off_axis = length(Vector2{at.x, at.y});
  return std::visit(
      Overloaded{[&](const shapes::Block& block) {
                   return overlap({{}, as_point(block.size)}, {at, at});
                 },
                 [&](const shapes::Frustum& frustum) {
                   const double share = at.z / frustum.height;
                   return share >= 0 && share <= 1 && off_axis <= std::lerp(frustum.bottom, frustum.top, share);
                 },
                 [&](const shapes::Ball& ball) { return length(as_vector(at)) <= ball.radius; },
                 [&](const shapes::Halfspace&) { return at.z <= 0; },
                 [&](const shapes::Extrusion& extrusion) {
                   return at.z >= 0 && at.z <= extrusion.height && outline_.contains({at.x, at.y});
                 },
                 [&](const shapes::Revolution& revolution) {
                   const bool swept = revolution.degrees >= 360 ||
                                      to_degrees(wrapped(std::atan2(at.y, at.x), 0)) <= revolution.degrees;
                   // The outline may run along the axis only nearly, and the axis is inside all the same.
                   const double least = rounding::construction * length(to_shape_(box_.size()));
                   return swept && outline_.contains({std::max(off_axis, least), at.z});
                 },
                 [&](const shapes::Mesh&) { return mesh_contains(point); },
                 [&](const shapes::Boundary& boundary) {
                   return walls_ ? mesh_contains(point) : boundary.solid->rays.winding(at) > 0;
                 }},
      *shape_);
}

bool Interior::mesh_contains(Point3 point) const {
  const auto votes_inside = [&](int attempt) {
    const Vector3 direction = odd_direction(attempt);
    bool inside = false;
    walls_->tree.search(
        [&](const Box& box) {
          return !clipped({0, infinity}, point, direction, box).empty();
        },
        [&](Index wall) {
          const Patch& patch = walls_->patches[wall];
          if (!patch.own_surface.is_flat()) {
            const Interval range = clipped({0, infinity}, point, direction, patch.box);
            if (range.empty()) return;
            const Span ray{{CurveKind::line, point, direction}, range.from, range.to};
            for (const Crossing& place : crossings(ray, patch.own_surface, 0).places) {
              if (place.rise != 0 && borders_at(patch, ray.curve.point(place.t), 0)) inside = !inside;
            }
            return;
          }
          const double t = -patch.own_surface.height(point) / dot(patch.own_surface.z, direction);
          if (t > 0 && std::isfinite(t) && borders_at(patch, point + t * direction, 0)) inside = !inside;
        });
    return inside;
  };
  // A ray can slip between two walls, whose corners were welded.
  const bool first = votes_inside(0);
  return first == votes_inside(1) ? first : votes_inside(2);
}

}  // namespace tenon::analytic
