#pragma once

#include "kernel/brep/brep.hpp"
#include "kernel/csg/csg.hpp"
#include "kernel/mesh/polyhedron.hpp"
#include "kernel/support/errors.hpp"

namespace tenon::analytic {

/// The polyhedral evaluator's coarse answer, as a second opinion on the analytic one.
class CrossCheck {
 public:
  /// No round primitive may fix its number of facets.
  CrossCheck(const Csg& csg, Cancellation cancellation);

  /// A box around the true solid.
  Box bounds() const;

  /// Whether the volumes differ by no more than the facets can explain.
  bool agrees_with(const Brep& brep) const;

 private:
  /// How far facets can be from a surface, where it reaches `box`.
  double deviation(const Chart& surface, const Box& box) const;

  int segments_;
  Polyhedron coarse_;
};

}  // namespace tenon::analytic
