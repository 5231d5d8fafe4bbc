#pragma once

#include "kernel/geometry/outlines/outline.hpp"

namespace tenon {

/// Closing gaps moves the ends of runs of chords, and a loop may use only a part of one. This trims each curve to its
/// run, and moves it to end exactly where that does. A curve that is not within a few `gap`s of them is dropped.
void fit_curves_to_runs(Contour& contour, double gap);

}  // namespace tenon
