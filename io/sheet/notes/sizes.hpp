#pragma once

#include <span>
#include <vector>

#include "io/sheet/notes/measurement.hpp"
#include "io/sheet/notes/view.hpp"
#include "kernel/modelling/drawings/features.hpp"

// The distances that a drawing gets without being asked, along the three axes. One that a script has given, or that
// follows from those, is not said again.

namespace tenon::drawings {

/// The sides of the box. Those across a boss that fills it are one diameter, which joins the `given` ones.
void add_overall_sizes(const Box& box, const Features& features, std::vector<Measurement>& given, std::span<View> views,
                       double tolerance);

/// Ordinates from a datum on each axis: to the solid's steps, and to the axes of bosses, slots and these holes.
void add_positions(const Brep& solid, const Features& features, std::span<const Hole> holes,
                   std::span<const Measurement> given, std::span<View> views, double tolerance);

/// The angles of its longest slanted faces that a view has edge-on, unless some angle is given.
void add_slopes(const Brep& solid, std::span<const Measurement> given, std::span<View> views, double tolerance);

}  // namespace tenon::drawings
