#pragma once

#include <optional>
#include <vector>

#include "kernel/geometry/outlines/outline.hpp"
#include "kernel/modelling/context.hpp"

// Each section is measured by the share of the way round it, so a way to join two sections is one number: the phase
// between their shares. The cost of a phase is the variance of the rulings. Its local minima are found by sampling its
// derivative and bisecting. They are tried from the cheapest on, until one has sides that do not cross at any of some
// levels.

namespace tenon {

/// The straight lines between two sections of a loft: one from each corner of `below` to the same corner of `above`.
struct Rulings {
  Contour below, above;  ///< Without arcs.
  /// They join each share of the way round below to the share above that is larger by `phase`.
  double phase = 0;
  bool side_to_side = false;  ///< Each segment has an equal share, and not one by its length.

  /// The degrees by which they turn counter-clockwise on their way up, on average.
  double twist() const;
};

/// The shortest rulings, by the sum of their squares, that do not pass through each other. Counter-clockwise contours
/// with like sides are joined side to side, and others by their share of the way round. Of equally short rulings, those
/// win that enclose most, and then those that twist counter-clockwise. A hole twists like its `outside` in a tie, and
/// where it would break through that otherwise.
/// None of that depends on where the contours lie or start, nor on which is below.
std::optional<Rulings> rulings_between(const Contour& below, const Contour& above,
                                       const std::optional<Rulings>& outside, const ConstructionContext& context);

/// The share of the way round at which each segment starts.
std::vector<double> corner_shares(const Contour& contour, bool side_to_side, const Faceting& faceting);

}  // namespace tenon
