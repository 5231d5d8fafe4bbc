#pragma once

#include "kernel/csg/analytic/edges/wireframe.hpp"
#include "kernel/csg/analytic/measured_brep.hpp"
#include "kernel/csg/analytic/model/cells.hpp"
#include "kernel/csg/analytic/model/effort.hpp"

namespace tenon::analytic {

/// One attempt at the valid B-rep of a model on its true surfaces. Throws `Unresolved` rather than give any other.
/// Its definition lists the stages, from curves to vertices, edges, loops and faces. `effort` counts the repairs.
MeasuredBrep boundary_of(const Model& model, const Cells& cells, Effort& effort, Cancellation cancellation);

struct SidedBoundary {
  MeasuredBrep solid;
  std::vector<SurfaceSide> sides;  ///< For each face.
};

/// The last stages alone: the faces within a closed wireframe, and those that are `edgeless`. Of the model, it reads
/// only the tolerance, the surfaces, and where the patches come from.
SidedBoundary boundary_within(const Model& model, Wireframe frame, std::span<const SurfaceSide> edgeless,
                              std::vector<Point3> contacts, Cancellation cancellation);

}  // namespace tenon::analytic
