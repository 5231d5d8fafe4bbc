#pragma once

#include "kernel/modelling/openscad/facet_rule.hpp"
#include "kernel/modelling/sweeps/extrude.hpp"

namespace tenon {

/// An extrusion with the very facets of OpenSCAD's `linear_extrude`. The volume of a twisted side depends on them.
/// A B-rep has the smooth sides instead, unless the slices are so coarse that they were meant to be seen.
struct LinearExtrude {
  ExtrudeOptions options;  ///< Without a draft.
  FacetRule rule;
  int slices = 0;    ///< The number of layers, or zero to derive it from the rule.
  int segments = 0;  ///< The least number of sides of each contour.

  bool operator==(const LinearExtrude&) const = default;
};

Csg extrude(const Csg& profile, const LinearExtrude& extrusion, const ConstructionContext& context);

}  // namespace tenon
