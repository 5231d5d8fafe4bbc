#include "eval/dag/sketch.hpp"

#include <array>

#include "eval/dag/recipe.hpp"
#include "kernel/geometry/surfaces/frame.hpp"

namespace tenon {

Geometry Sketch::in_place(Dag& dag, Geometry made) const { return plane ? on_plane(dag, made, *plane) : made; }

std::optional<Geometry> Sketch::seen_from(Dag& dag, const Transform& other) const {
  const Transform own = frame();
  if (own == other) return profile;
  const Transform map = inverse(other) * own;
  const double reach = 1 + length(as_vector(own.origin)) + length(as_vector(other.origin));
  if (std::hypot(map.x.z, map.y.z) > angles::same || std::abs(map.origin.z) > angles::same * reach) return std::nullopt;
  return dag.placed(profile, map);
}

bool is_on_plane(const Dag& dag, Geometry geometry) {
  return geometry.dimension == Dimension::profile &&
         std::holds_alternative<recipes::OnPlane>(dag.node(geometry.node).recipe);
}

Sketch sketch_of(Dag& dag, Geometry geometry) {
  if (!is_on_plane(dag, geometry)) return {geometry};
  const Transform map = dag.placement(geometry.placement);
  const Geometry flat = dag.operand(geometry.node, 0);
  const std::optional<double> scale = similarity_scale(map, rounding::placement);
  if (scale && std::abs(*scale - 1) < rounding::placement && determinant(map) > 0) return {flat, map};
  // A scale or a mirror goes to the profile, and the side that the normal points to stays that side.
  const Transform frame = frame_about(map.origin, transformed_normal(map, {0, 0, 1}), map.x).placement();
  return {dag.placed(flat, inverse(frame) * map), frame};
}

Geometry moved(Dag& dag, Geometry geometry, const Transform& map) {
  const Sketch sketch = sketch_of(dag, geometry);
  if (!sketch.plane) return dag.placed(geometry, map);
  const Transform within = inverse(*sketch.plane) * map * *sketch.plane;
  if (!keeps_plane(within) || within.z.z < 0) return dag.placed(geometry, map);
  return sketch.in_place(dag, dag.placed(sketch.profile, within));
}

Geometry on_plane(Dag& dag, Geometry geometry, const Transform& frame) {
  if (geometry.dimension == Dimension::profile && !is_on_plane(dag, geometry))
    geometry = dag.construct(recipes::OnPlane{}, std::array{geometry}, dag.range(geometry.source));
  return dag.placed(geometry, frame);
}

}  // namespace tenon
