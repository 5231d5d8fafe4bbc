#pragma once

#include "kernel/csg/analytic/model/primitive_boundary.hpp"

namespace tenon::analytic {

/// A patch for each face of a B-rep, and its edges as they are, but for seams. A face stays plain where it has a plain
/// image under the placement, within the relative `tolerance`.
PrimitiveBoundary leaf_faces(const std::shared_ptr<const IndexedBrep>& leaf, const Transform& placement,
                             double tolerance);

}  // namespace tenon::analytic
