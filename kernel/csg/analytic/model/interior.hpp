#pragma once

#include <memory>

#include "kernel/csg/analytic/model/primitive_boundary.hpp"

namespace tenon::analytic {

/// Says whether points are inside one placed primitive. On its boundary, it may say either.
class Interior {
 public:
  Interior() = default;
  Interior(const Primitive& primitive, const PrimitiveBoundary& boundary);

  bool contains(Point3 point) const;

 private:
  struct Walls;

  bool mesh_contains(Point3 point) const;

  std::shared_ptr<const Shape> shape_;
  Transform to_shape_;
  Box box_;
  Region outline_;                      ///< Of an extrusion or a revolution.
  std::shared_ptr<const Walls> walls_;  ///< Of a mesh or its skin, or of the facets that stand in for a B-rep.
};

}  // namespace tenon::analytic
