#pragma once

#include "kernel/csg/analytic/measured_brep.hpp"
#include "kernel/csg/analytic/model/cells.hpp"
#include "kernel/csg/analytic/model/effort.hpp"

namespace tenon::analytic {

/// One attempt at the valid B-rep of a model on its true surfaces. Throws `Unresolved` rather than give any other.
/// Its definition lists the stages, from curves to vertices, edges, loops and faces. `effort` counts the repairs.
MeasuredBrep boundary_of(const Model& model, const Cells& cells, Effort& effort, Cancellation cancellation);

}  // namespace tenon::analytic
