#include "kernel/csg/polyhedral/clipping/cluster_clipper.hpp"

#include <utility>

#include "kernel/base/support/parallel.hpp"

namespace tenon::polyhedral {
namespace {

/// A face whose condition has more tokens than this is shared out among the threads.
constexpr Index crowded_face = 1024;
constexpr std::size_t strip_count = 4;

}  // namespace

void ClusterClipper::clip(const Cluster& cluster, Condition solid) {
  const std::optional<GridMesh>& mesh = scene_.leaves[cluster.leaf].mesh;
  leaf_ = cluster.leaf;
  // Only the tangled polygons of a mesh are clipped against the mesh itself.
  for (const bool tangled : {false, true}) {
    if (tangled ? !mesh || !mesh->may_cross_itself() : mesh && mesh->is_all_tangled()) continue;
    const Workspace::Mark mark = workspace_.mark();
    const Exposure exposure = workspace_.conditions.exposure(solid, cluster.leaf, tangled);
    flipped_ = exposure.flipped;
    takes_tangled_ = tangled;
    clip_node(cluster.node, exposure.condition, infinity);
    workspace_.rewind(mark);
  }
}

ClippedBatch ClusterClipper::finish() && {
  batch_.points = std::move(points_).release();
  batch_.fallbacks += workspace_.predicates.fallbacks();
  return std::move(batch_);
}

Condition ClusterClipper::within(Condition condition, const Box& box) {
  return workspace_.conditions.specialised(condition, [&](Token& literal) {
    return literal.leaf == leaf_ ? Truth::open : classifier_.inside(literal, box);
  });
}

void ClusterClipper::clip_face(Index face, Condition condition) {
  const Polytope& polytope = scene_.leaves[leaf_].polytope;
  const Workspace::Mark mark = workspace_.mark();
  add_face(polytope, face, workspace_.predicates, workspace_.corners);
  const Subject subject{leaf_, 0, &polytope.planes[face]};
  const Range polygon{mark.corners, end_of(workspace_.corners)};
  if (condition.tokens.size() > crowded_face) {
    clip_in_strips(subject, polygon, condition);
  } else {
    clipper_.clip(subject, polygon, condition);
  }
  workspace_.rewind(mark);
  flush(face);
}

/// The edges between the strips cancel in the border, so the result is that of one thread.
void ClusterClipper::clip_in_strips(const Subject& subject, Range polygon, Condition condition) {
  const Box box = box_of(workspace_.polygon(polygon));
  const std::size_t axis = dominant_axis(box.size());
  std::array<Border, strip_count> borders;
  std::array<std::size_t, strip_count> fallbacks{};
  parallel_for(strip_count, [&](std::size_t strip) {
    Workspace own = workspace_;
    own.predicates = {};
    Range part = polygon;
    for (const std::size_t end : {strip, strip + 1}) {
      if (end == 0 || end == strip_count || part.size() == 0) continue;
      const double position = whole(box.min[axis] + box.size()[axis] * static_cast<double>(end) / strip_count);
      part = own.part(part, *subject.support, own.keep(axis_plane(axis, position)), end == strip ? 1 : -1);
    }
    if (part.size() > 0) Clipper(scene_, own, borders[strip], cancellation_).clip(subject, part, condition);
    fallbacks[strip] = own.predicates.fallbacks();
  });
  border_.take(borders);
  for (const std::size_t count : fallbacks) batch_.fallbacks += count;
}

/// Narrowing pays only once the box has shrunk from the `size_sum` that the condition was `narrowed_at`.
void ClusterClipper::clip_node(Index index, Condition condition, double narrowed_at) {
  const Leaf& leaf = scene_.leaves[leaf_];
  const BoxTree::Node& node = leaf.tree().node(index);
  const Workspace::Mark mark = workspace_.mark();
  if (const Box box = leaf.box_of(node); size_sum(box) < 0.6 * narrowed_at) {
    condition = within(condition, box);
    narrowed_at = size_sum(box);
  }
  if (condition.value == Truth::open && node.children != 0) {
    clip_node(node.children, condition, narrowed_at);
    clip_node(node.children + 1, condition, narrowed_at);
  } else if (condition.value != Truth::no) {
    for (const Index item : leaf.tree().items(node))
      leaf.mesh ? clip_polygon(item, condition) : clip_face(item, condition);
  }
  workspace_.rewind(mark);
}

void ClusterClipper::clip_polygon(Index polygon, Condition condition) {
  const Leaf& leaf = scene_.leaves[leaf_];
  if (leaf.mesh->is_tangled(polygon) != takes_tangled_) return;
  const Workspace::Mark mark = workspace_.mark();
  if (condition.value == Truth::open) condition = within(condition, grown(leaf.mesh->box_of(polygon), 1));
  if (condition.value == Truth::yes) add_whole(polygon);
  if (condition.value == Truth::open) {
    leaf.mesh->for_each_triangle(
        polygon, [&](const GridTriangle& triangle, Index number) { clip_triangle(triangle, number, condition); });
  }
  workspace_.rewind(mark);
  flush(leaf.facets->flat_of[polygon]);
}

void ClusterClipper::add_whole(Index polygon) {
  const GridMesh& mesh = *scene_.leaves[leaf_].mesh;
  const auto number_of = [&](Index position) {
    const Index point = mesh.point_at(polygon, position);
    Recent& recent = recent_[point * 2654435761U >> 22U];
    if (recent.point != point || recent.leaf != leaf_) recent = {leaf_, point, points_.number_of(mesh.point(point))};
    return recent.number;
  };
  const Index count = mesh.corner_count(polygon);
  const Index first = number_of(0);
  for (Index step = 1, from = first; step <= count; ++step) {
    const Index to = step < count ? number_of(flipped_ ? count - step : step) : first;
    batch_.edges.push_back({std::exchange(from, to), to, end_of(batch_.pieces)});
  }
}

void ClusterClipper::clip_triangle(const GridTriangle& triangle, Index number, Condition condition) {
  const Workspace::Mark mark = workspace_.mark();
  if (const ExactPlane* support = workspace_.make_plane(triangle, triangle_name(leaf_, number))) {
    for (unsigned corner = 0; corner < 3; ++corner) {
      const ExactPlane& side_plane =
          workspace_.make_side_plane(*support, corner, triangle_name(leaf_, number, corner + 1));
      workspace_.corners.push_back({grid_vertex(triangle[corner]), &side_plane});
    }
    clipper_.clip({leaf_, number, support}, {mark.corners, end_of(workspace_.corners)}, condition);
    border_.flush(points_, end_of(batch_.pieces), flipped_, batch_.edges);
  }
  workspace_.rewind(mark);
}

void ClusterClipper::flush(Index flat) {
  const Index piece = end_of(batch_.pieces);
  border_.flush(points_, piece, flipped_, batch_.edges);
  if (!batch_.edges.empty() && batch_.edges.back().piece == piece)
    batch_.pieces.push_back({leaf_, flat, end_of(batch_.edges), flipped_});
}

}  // namespace tenon::polyhedral
