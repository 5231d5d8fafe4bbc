#pragma once

#include <array>
#include <optional>
#include <vector>

#include "kernel/modelling/hulls/wrapping/stance.hpp"

namespace tenon::wrapping {

/// The way of a plane from one stance to the next, or all the way round. Its rulings make a wall of the hull, or are
/// all the same straight edge.
struct Roll {
  std::array<const Body*, 2> holders{};  ///< The body at each end of the rulings. Null where that end stays in place.
  std::vector<Ruling> rulings;           ///< So close that neither they nor their ends turn much in between.
  bool is_closed = false;                ///< Then the last ruling is the first again.

  /// Two arcs that share an end may run together there. The last ruling then has no length, and is no stance's side.
  bool is_pinched() const { return rulings.back().along() == Vector3{}; }
  bool is_edge() const { return holders[0] == nullptr && holders[1] == nullptr; }

  /// The ruling whose normal is `guess` plus some multiple of `tilt`, which must not be square to the rulings.
  std::optional<Ruling> settled(Vector3 guess, Vector3 tilt) const;
};

/// Rolls on from a side of a stance until a third body touches the plane, or a contact leaves its arc. Nothing if a
/// contact turns back, or if the way is lost, as where the two bodies touch each other.
std::optional<Roll> rolled_from(const Bodies& bodies, const Ruling& side);

}  // namespace tenon::wrapping
