#pragma once

#include <optional>

#include "eval/dag/dag.hpp"

// A profile on a plane is a node of its own: its operand lies in z = 0, and its placement takes that anywhere. No
// evaluator sees one. What works on profiles takes it apart, works in z = 0, and puts the result back.

namespace tenon {

/// A profile in z = 0, and the plane that it is meant to lie on.
struct Sketch {
  Geometry profile;
  std::optional<Transform> plane;  ///< A rigid motion. None if it was never put on one.

  Transform frame() const { return plane.value_or(Transform{}); }

  /// Puts a solid or a profile that was made from `profile` where the sketch is.
  Geometry in_place(Dag& dag, Geometry made) const;

  /// The profile in the coordinates of another frame of its plane. Nothing if that is the frame of another plane.
  std::optional<Geometry> seen_from(Dag& dag, const Transform& other) const;
};

bool is_on_plane(const Dag& dag, Geometry geometry);

/// A solid has no plane, and stays as it is.
Sketch sketch_of(Dag& dag, Geometry geometry);

/// As `Dag::placed`, but a map that keeps a profile in its plane moves it there, and leaves the plane's axes alone.
Geometry moved(Dag& dag, Geometry geometry, const Transform& map);

/// Moves a solid or a profile from the frame of z = 0 to another.
Geometry on_plane(Dag& dag, Geometry geometry, const Transform& frame);

}  // namespace tenon
