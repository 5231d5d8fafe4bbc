#pragma once

#include <span>

#include "io/sheet/notes/measurement.hpp"
#include "io/sheet/notes/view.hpp"

namespace tenon::drawings {

/// Puts a dimension on its own view, or else on the one that shows it best. It must be true in one that is not
/// pictorial.
void add_dimension(const Measurement& dimension, std::span<View> views, double tolerance);

/// Marks each section's plane on the first view that has it edge-on.
void add_cutting_lines(std::span<View> views);

/// A number at each item of a parts list, on the view that shows most of it. The `solid` of a line is its item.
void add_balloons(std::span<View> views);

}  // namespace tenon::drawings
