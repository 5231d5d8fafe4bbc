#pragma once

#include <functional>
#include <span>

#include "kernel/base/support/errors.hpp"
#include "kernel/boundary/brep/brep.hpp"

// A *tweak* gives some faces new surfaces and keeps the topology (Stroud, Boundary Representation Modelling Techniques,
// 2006). Each vertex at such a face is found again where its surfaces meet, and then each edge between its
// vertices. Where faces are tangent their section is ill-conditioned, so that edge is carried along with its face, and
// its vertices are sought along it. A vertex of four faces may become two.

namespace tenon::editing {

struct FaceChange {
  FaceId face;
  Surface surface;
  /// Takes a point of the old surface to the new one.
  std::function<Point3(Point3)> carry;
};

/// The faces keep their numbers. Throws a `Misfit` where an edge would vanish or faces would run into each other, and
/// a `GeometryError` where no size would do.
Brep tweaked(const Brep& brep, std::span<const FaceChange> changes, Cancellation cancellation);

}  // namespace tenon::editing
