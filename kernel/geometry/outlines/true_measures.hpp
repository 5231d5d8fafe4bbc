#pragma once

#include "kernel/geometry/outlines/outline.hpp"

// An outline's measures, with curves in place of the chords that point to them.

namespace tenon {

double true_area(const Outline& outline);
double true_perimeter(const Outline& outline);

/// Whether each of its sides is a line, an arc or a curve that stands in for nothing else.
bool is_exact(const Outline& outline);

}  // namespace tenon
