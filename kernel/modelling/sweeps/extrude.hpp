#pragma once

#include <optional>

#include "kernel/csg/expression/csg.hpp"
#include "kernel/modelling/context.hpp"
#include "kernel/modelling/sweeps/tube.hpp"

namespace tenon {

/// How a profile is raised from z = 0. A draft cannot be had together with a twist or a scale.
struct ExtrudeOptions {
  double height = 1;
  double twist = 0;     ///< Degrees, counter-clockwise seen from +z.
  Vector2 scale{1, 1};  ///< Of the top, about the z axis. Not negative.
  double draft = 0;     ///< Degrees by which the sides lean inward.

  bool operator==(const ExtrudeOptions&) const = default;
};

Csg extrude(const Csg& profile, const ExtrudeOptions& options, const ConstructionContext& context);

// The steps of `extrude`, for an extrusion that chooses its own facets. None of them looks at the draft.

/// A prism, or cones from circles about the z axis. Nothing if the sides need facets.
std::optional<Csg> extruded_on_true_surfaces(const Csg& profile, const ExtrudeOptions& options);

/// Facets within the tolerance, and for a B-rep the skin that they stand in for, if it can have one.
Csg extruded_outline(const Outline& outline, const ExtrudeOptions& options, const ConstructionContext& context);

/// Whether it can have a skin.
bool can_extrude_truly(const Outline& outline, const ExtrudeOptions& options);

/// A tube with the outline's facets as its section, and no rings yet.
Tube tube_to_extrude(const Outline& outline, const ExtrudeOptions& options, const Faceting& faceting);

/// Raises such a tube in a whole number of equal slices. Its section must not be empty.
Csg extruded_in_slices(Tube tube, const ExtrudeOptions& options, double slices);

/// How far the corners lie from the z axis, at most, after each coordinate is multiplied by a factor.
double reach_of(const Outline& outline, Vector2 factors = {1, 1});

}  // namespace tenon
