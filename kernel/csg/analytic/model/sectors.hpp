#pragma once

#include <functional>
#include <vector>

#include "kernel/csg/analytic/model/cells.hpp"

namespace tenon::analytic {

/// A surface with the side that is outside, which is all that the edges of one face have in common.
struct SurfaceSide {
  Index surface = 0;
  bool reversed = false;  ///< The surface's normal points into the solid.
  Index patch = 0;        ///< One that lies there.

  std::size_t key() const { return 2 * std::size_t{surface} + (reversed ? 1 : 0); }
};

/// Material between two faces that leave a curve. Seen from outside, with the curve running up, `left` is on the left.
struct Wedge {
  SurfaceSide left, right;
};

/// The solid around a stretch of curve, in the plane square to it (Hoffmann 2.2.4).
struct Neighbourhood {
  std::vector<Wedge> wedges;  ///< None if it is empty or full.
  bool is_full = false;
  std::vector<Index> edge_owners;  ///< The primitives with a patch that ends at the curve, on a face's surface.

  bool has_face_on(Index surface) const;
};

using CellAt = std::function<const Cell&(Point3)>;

/// Every patch that holds the span leaves it as one or two *half-faces*. They are sorted around it by their angle, and
/// by their curvature where they are tangent. Passing one enters or leaves its primitive, so each sector between two
/// knows which primitives it is in, and the formula says whether it is filled.
///
/// `span` must run forward, and no patch may cross or touch it between its ends. It may lie in any number of them.
/// If it is part of a declared `edge`, that says how its own primitive leaves it.
Neighbourhood neighbourhood_of(const Model& model, const CellAt& cell_at, const Span& span,
                               const Declaration* edge = nullptr);

}  // namespace tenon::analytic
