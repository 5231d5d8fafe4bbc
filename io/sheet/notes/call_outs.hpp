#pragma once

#include <span>
#include <vector>

#include "io/sheet/notes/measurement.hpp"
#include "io/sheet/notes/view.hpp"
#include "kernel/modelling/drawings/features.hpp"

// The notes that a part gets for its round features without being asked. A diameter or a radius that a script has
// given is not said again.

namespace tenon::drawings {

void add_centre_lines(const Features& features, std::span<View> views, double tolerance);

/// One for each set of holes that are alike, on the view that looks into them. It takes in the `given` diameters of
/// holes, with their tolerances. Gives the holes whose places it has not told by a pitch circle.
std::vector<Hole> add_hole_call_outs(const Features& features, std::vector<Measurement>& given, std::span<View> views,
                                     double tolerance);

/// The diameters of the largest bosses, and the commonest radii.
void add_rounds(const Features& features, std::span<const Measurement> given, std::span<View> views, double tolerance);

}  // namespace tenon::drawings
