#pragma once

#include <span>
#include <vector>

#include "kernel/polyhedral/exact/predicates.hpp"
#include "kernel/support/rows.hpp"

namespace tenon::polyhedral {

/// A convex solid as the intersection of half-spaces. However its planes were rounded, it is exactly closed.
struct Polytope {
  std::vector<ExactPlane> planes;  ///< Facing outward.
  Rows<Index> neighbours;          ///< For each plane, those around its face, counter-clockwise. Empty if it has none.
  Box box;                         ///< Empty if the solid is.
};

/// Cuts down `start`, a box with whole coordinates, by each plane in turn. The result's planes are those given,
/// followed by any sides of the box that are left. Takes quadratic time.
Polytope polytope_of(std::span<const ExactPlane> planes, const Box& start, Predicates& predicates);

/// Appends the corners of one face.
void add_face(const Polytope& polytope, Index face, Predicates& predicates, std::vector<Corner>& corners);

}  // namespace tenon::polyhedral
