#pragma once

#include <array>
#include <vector>

#include "kernel/base/support/errors.hpp"
#include "kernel/csg/analytic/model/patch.hpp"
#include "kernel/csg/expression/csg.hpp"
#include "kernel/geometry/curves/curve.hpp"

namespace tenon::analytic {

/// What a solid from a file says of one of its edges, where arithmetic could not find that out again.
struct Declaration {
  std::array<Index, 2> patches{};  ///< To its left and to its right, seen from outside.
  std::array<Point3, 2> ends;      ///< Its vertices.
  double tolerance = 0;
};

/// The boundary of one placed primitive.
struct PrimitiveBoundary {
  std::vector<Patch> patches;  ///< Not yet in the table of surfaces, so `inward` refers to their own surfaces.
  std::vector<Span> edges;     ///< The edges between the patches.
  std::vector<Declaration> declarations;  ///< For each of them, or for none.
  double roughness = 0;                   ///< As in a `Brep`.
};

/// What a primitive's faces lie on.
enum class Roundness {
  flat,
  round,      ///< Some are cylinders, cones, spheres or tori.
  free_form,  ///< Some are other surfaces, or the placement stretches or shears them.
};

Roundness roundness(const Primitive& primitive, double resolution);

/// A placement that keeps angles within `resolution` keeps circles. A mesh is welded at `mesh_resolution`, and lengths
/// below `tolerance` count as zero.
PrimitiveBoundary primitive_boundary(const Primitive& primitive, double resolution, double mesh_resolution,
                                     double tolerance, Cancellation cancellation = {});

}  // namespace tenon::analytic
