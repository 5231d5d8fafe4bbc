#pragma once

#include <functional>
#include <span>
#include <vector>

#include "kernel/geometry/outlines/outline.hpp"

// A run is a row of chords that point to one curve: see `true_sides.hpp`. These functions make, find and change runs.

namespace tenon {

/// It may go on past the end of its contour, at the start.
struct Run {
  std::size_t first = 0, count = 0;
};

/// In the order of their first chords.
std::vector<Run> all_runs(const Contour& contour);

void point_run_to(const std::shared_ptr<const Span>& curve, Run run, Contour& contour);

/// Those that still lead from one end of their curve to the other.
std::vector<Run> whole_runs(const Contour& contour);

/// Leaves plain chords of the others.
void forget_broken_runs(Contour& contour);

/// Gives each run the image of its curve. The chords stay as they are.
void replace_curves(Contour& contour, const std::function<Span(const Span&)>& image);

/// Appends an ellipse or a spline in z = 0 as chords from these corners, the first of which is its start. A circle is
/// appended as an arc.
void append_run(const Span& curve, std::span<const Point2> corners, Contour& contour);

/// Whether an ellipse or a spline in z = 0 runs along the line between its ends, within `tolerance`.
bool is_straight(const Span& curve, double tolerance);

}  // namespace tenon
