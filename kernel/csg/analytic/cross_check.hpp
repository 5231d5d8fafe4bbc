#pragma once

#include "kernel/base/support/errors.hpp"
#include "kernel/boundary/mesh/polyhedron.hpp"
#include "kernel/csg/analytic/measured_brep.hpp"
#include "kernel/csg/analytic/model/cells.hpp"

namespace tenon::analytic {

/// The polyhedral evaluator's coarse answer, as a second opinion on the analytic one.
///
/// The two solids differ only in thin layers on their curved faces, which bounds the difference of their volumes. That
/// is blind to a feature smaller than the layers of all the others, such as a fillet on a large part. So the areas are
/// compared too, for each surface on its own. Facets may miss a thin feature honestly, so a difference there is only a
/// suspicion, which `Witnesses` may confirm. One that they do not may be a feature that hides in any layer, and the
/// volumes allow for it.
class CrossCheck {
 public:
  /// No round primitive may fix its number of facets.
  CrossCheck(const Csg& csg, Cancellation cancellation);

  /// Throws `Unresolved` if the B-rep is not the boundary of the model.
  void require_agreement(const Model& model, const Cells& cells, const MeasuredBrep& solid) const;

 private:
  int segments_;
  double resolution_;
  Polyhedron coarse_;
};

}  // namespace tenon::analytic
