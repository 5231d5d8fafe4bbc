#pragma once

#include "kernel/base/numbers/vector2.hpp"
#include "kernel/boundary/brep/brep.hpp"
#include "kernel/boundary/tessellation/graded_scale.hpp"
#include "kernel/boundary/trimming/trimmed_face.hpp"
#include "kernel/geometry/outlines/faceting.hpp"

namespace tenon {

/// The coordinates of a curved face, scaled so that a facet is a unit square and its outer loop runs counter-clockwise.
class FaceGrid {
 public:
  FaceGrid(const Brep& brep, FaceId face, const Faceting& faceting);

  const TrimmedFace& face() const { return face_; }
  Point2 place(Uv at) const;
  /// At a parameter of one of the face's trims.
  Point2 place(const Trim& trim, double t) const { return place(coordinates_on(face_.surface(), trim, t)); }
  Point3 point(Point2 place) const;

 private:
  TrimmedFace face_;
  std::array<GradedScale, 2> scales_;  ///< For u and v. On a reversed face, x counts the other way.
};

}  // namespace tenon
