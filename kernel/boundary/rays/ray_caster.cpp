#include "kernel/boundary/rays/ray_caster.hpp"

#include <algorithm>
#include <memory>

#include "kernel/base/support/parallel.hpp"
#include "kernel/base/support/ray.hpp"
#include "kernel/boundary/measures/measures.hpp"
#include "kernel/geometry/sections/crossings.hpp"

namespace tenon {

RayCaster::RayCaster(const Brep& brep) : brep_(brep), boxes_(brep.faces.size()), trimmed_(brep.faces.size()) {
  parallel_chunks(boxes_.size(), 512, [&](std::size_t begin, std::size_t end) {
    for (std::size_t face = begin; face < end; ++face) boxes_[face] = grown(bounds(brep, FaceId(face)), brep.tolerance);
  });
  if (!boxes_.empty()) tree_ = BoxTree(boxes_);
}

RayCaster::~RayCaster() {
  for (const std::atomic<const TrimmedFace*>& face : trimmed_) delete face.load();
}

bool RayCaster::may_have_face_in(const Box& region) const {
  bool found = false;
  tree_.search([&](const Box& box) { return !found && overlap(box, region); },
               [&](Index face) { found = found || overlap(boxes_[face], region); });
  return found;
}

const TrimmedFace& RayCaster::trimmed(FaceId face) const {
  const TrimmedFace* known = trimmed_[face.index].load();
  if (known != nullptr) return *known;
  // A lock could not be held here: a thread that waits for a parallel loop takes up other tasks, which may ask again.
  auto made = std::make_unique<const TrimmedFace>(brep_, face);
  return trimmed_[face.index].compare_exchange_strong(known, made.get()) ? *made.release() : *known;
}

template <typename Visit>
void RayCaster::each_hit(Point3 start, Vector3 direction, double margin, const std::function<bool(FaceId)>& wanted,
                         const Visit& visit) const {
  const double clearance = margins::distinct * brep_.tolerance;
  const auto stretch_in = [&](const Box& box) {
    return clipped({-margin, infinity}, start, direction, grown(box, clearance));
  };
  bool is_done = false;
  const auto add_hits = [&](Index index) {
    const FaceId id(index);
    const Interval range = stretch_in(box(id));
    if (is_done || range.empty() || (wanted && !wanted(id))) return;
    const Span ray{{CurveKind::line, start, direction}, range.from, range.to};
    for (const Crossing& place : crossings(ray, brep_[id].surface, 0).places) {
      const Point3 point = ray.curve.point(place.t);
      const bool is_at_edge = !trimmed(id).borders_near(point, margin).empty();
      if (!is_at_edge && !trimmed(id).covers(point)) continue;
      is_done = is_done || visit(RayHit{id, place.t, brep_[id].reversed ? -place.rise : place.rise, is_at_edge});
    }
  };
  tree_.search([&](const Box& box) { return !is_done && !stretch_in(box).empty(); }, add_hits);
}

std::vector<RayHit> RayCaster::hits(Point3 start, Vector3 direction, double margin,
                                    const std::function<bool(FaceId)>& wanted) const {
  std::vector<RayHit> found;
  each_hit(start, direction, margin, wanted, [&](const RayHit& hit) {
    found.push_back(hit);
    return false;
  });
  return found;
}

bool RayCaster::meets(Point3 start, Vector3 direction) const {
  bool is_met = false;
  each_hit(start, direction, 0, {}, [&](const RayHit& /*hit*/) { return is_met = true; });
  return is_met;
}

int RayCaster::winding(Point3 point) const {
  constexpr int attempts = 8;
  std::vector<RayHit> found;
  for (int attempt = 0; attempt < attempts; ++attempt) {
    found = hits(point, odd_direction(attempt));
    if (std::ranges::none_of(found, &RayHit::is_at_edge)) break;
  }
  int sum = 0;
  for (const RayHit& hit : found) sum += hit.winding;
  return sum;
}

}  // namespace tenon
