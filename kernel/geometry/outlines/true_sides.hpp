#pragma once

#include <optional>
#include <vector>

#include "kernel/geometry/outlines/outline.hpp"

// A curve that is neither a line nor an arc is in a contour as a run of chords, which all point to it. So whatever
// works on lines and arcs works on any outline, and gives facets. The run stands for its curve only while it is whole
// and in its place: chords that were moved or cut without their curve are plain chords again.

namespace tenon {

/// A line, an arc, or a whole run of chords with its curve.
struct TrueSide {
  Segment segment;  ///< The first chord, in the case of a curve.
  Point2 end;
  std::optional<Span> curve;  ///< From `segment.start` to `end`.
};

/// In the order of the contour. Lines without a length are left out.
std::vector<TrueSide> true_sides(const Contour& contour);
std::vector<TrueSide> true_sides(const Outline& outline);

/// The side under any affine map that keeps its plane a plane, in its own direction.
Span span_of(const TrueSide& side, const Transform& placement = {});

/// With new chords for the curves, within `tolerance`.
Contour contour_of(const std::vector<TrueSide>& sides, double tolerance);

/// Whether any of its chords points to a curve.
bool has_true_curves(const Outline& outline);

/// With plain chords.
Outline without_true_curves(Outline outline);

}  // namespace tenon
