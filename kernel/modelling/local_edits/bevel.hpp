#pragma once

#include <span>
#include <vector>

#include "kernel/base/support/errors.hpp"
#include "kernel/boundary/adjacency/adjacency.hpp"
#include "kernel/csg/expression/csg.hpp"

namespace tenon::editing {

/// The tool at a vertex: the hull of some points, which is cut from an outside corner or fills an inside one.
struct Bevel {
  VertexId vertex;
  std::vector<Point3> hull;  ///< The vertex comes first.
  bool is_convex = true;
};

/// The tools that reach as far as `size` along the edges of each vertex (Hoffmann 2.1.2). A vertex that cannot be
/// bevelled is a `GeometryError`, and so is a size that does not fit.
std::vector<Bevel> plan_bevels(const Adjacency& adjacency, std::span<const VertexId> vertices, double size,
                               Cancellation cancellation);

/// `solid` must be the one that the bevels were planned for.
Csg bevelled(const Csg& solid, std::span<const Bevel> bevels);

}  // namespace tenon::editing
