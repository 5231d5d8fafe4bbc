#pragma once

#include <memory>
#include <optional>
#include <variant>
#include <vector>

#include "kernel/base/support/ray.hpp"
#include "kernel/boundary/rays/indexed_brep.hpp"
#include "kernel/csg/analytic/model/region.hpp"
#include "kernel/geometry/surfaces/surface.hpp"

namespace tenon::analytic {

/// All of a plane.
struct Unbounded {};

/// A face of a B-rep that is already in its place.
struct LeafFace {
  std::shared_ptr<const IndexedBrep> solid;
  FaceId face;
  double tolerance = 0;  ///< The largest of its edges'.

  const TrimmedFace& trimmed() const { return solid->rays.trimmed(face); }
};

/// A face of a primitive.
struct Patch {
  Surface own_surface;  ///< As the primitive gave it, which lies on its surface in the table within the resolution.
  std::variant<Unbounded, Region, Window, LeafFace> trim;
  bool inward = false;  ///< The normal of its surface in the table points into the primitive.
  bool approximate = false;
  Box box;
  Index primitive = 0, surface = 0;
  SourceId source;  ///< Only a face of a B-rep has its own. Any other has that of its primitive.
};

/// The unit direction into a patch from each part of its border that is within `tolerance` of a point of its surface.
/// Nothing if the point is further outside than that.
std::optional<std::vector<Vector3>> borders_at(const Patch& patch, Point3 point, double tolerance);

/// How near to a patch's surface a curve must be at a point to lie on it: the model's tolerance, or that of an edge
/// of a B-rep which passes there.
double tolerance_at(const Patch& patch, Point3 point, double tolerance);

/// Null unless it is a face of a solid from a file, whose edges are declared.
const LeafFace* rough_face(const Patch& patch);

/// Whether the patch meets others of its primitive where that declares no edge, as in a B-rep that touches itself.
bool may_touch_its_primitive(const Patch& patch);

/// For a line in the plane of a flat patch, a range of t outside which it is further than `reach` from the patch.
Interval range_on(const Patch& patch, Point3 origin, Vector3 direction, double reach);

/// False only if the patch is clear of the box.
bool may_meet(const Patch& patch, const Box& box);

}  // namespace tenon::analytic
