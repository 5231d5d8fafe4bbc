#pragma once

#include <atomic>
#include <functional>
#include <vector>

#include "kernel/base/support/box_tree.hpp"
#include "kernel/boundary/brep/brep.hpp"
#include "kernel/boundary/trimming/trimmed_face.hpp"

namespace tenon {

/// Where a ray passes through a face.
struct RayHit {
  FaceId face;
  double t = 0;
  int winding = 0;          ///< 1 if it leaves the solid, -1 if it enters, and 0 if it only touches.
  bool is_at_edge = false;  ///< So near one that the face beyond may be hit as well, or neither of them.
};

/// Casts rays at a B-rep, which must outlive this. Any number of threads may ask at once.
///
/// A tree over the faces' boxes finds the surfaces that a ray may cross, and the trimmed faces say which crossings
/// count. The boundary winds around a point as often as a ray from there leaves the solid more than it enters. A ray
/// that passes through an edge tells nothing, and another direction is taken.
class RayCaster {
 public:
  explicit RayCaster(const Brep& brep);
  RayCaster(const RayCaster&) = delete;
  RayCaster& operator=(const RayCaster&) = delete;
  ~RayCaster();

  /// Around a face, with the B-rep's tolerance.
  const Box& box(FaceId face) const { return boxes_[face.index]; }
  bool may_have_face_in(const Box& region) const;
  /// Calls `visit` with the number of each face whose box meets a region, and of some others.
  template <typename Visit>
  void faces_near(const Box& region, const Visit& visit) const {
    tree_.near(region, visit);
  }
  /// It is prepared when it is first needed, since rays miss most faces.
  const TrimmedFace& trimmed(FaceId face) const;

  /// Those with the `wanted` faces, or with all, in no order. The ray has a unit direction, and starts `margin` before
  /// `start`. A hit within that margin of an edge is at the edge.
  std::vector<RayHit> hits(Point3 start, Vector3 direction, double margin = 0,
                           const std::function<bool(FaceId)>& wanted = {}) const;

  /// Whether there is any such hit.
  bool meets(Point3 start, Vector3 direction) const;

  /// 1 inside a valid solid and 0 outside. On the boundary, it may say either.
  int winding(Point3 point) const;

 private:
  /// Until `visit(hit)` gives true.
  template <typename Visit>
  void each_hit(Point3 start, Vector3 direction, double margin, const std::function<bool(FaceId)>& wanted,
                const Visit& visit) const;

  const Brep& brep_;
  std::vector<Box> boxes_;
  BoxTree tree_;
  mutable std::vector<std::atomic<const TrimmedFace*>> trimmed_;  ///< Owned.
};

}  // namespace tenon
