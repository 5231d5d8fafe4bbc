#pragma once

#include <optional>

#include "kernel/geometry/surfaces/surface.hpp"

// Which surfaces are the same. Two free forms can be one surface with quite different definitions, so they are compared
// by their points: smooth surfaces that agree at many points in no special position agree between them too.

namespace tenon {

/// The plane, cylinder, cone or sphere on which a free form lies, within a share `resolution` of its size.
std::optional<Surface> plain_surface(const Tiling& free_form, double resolution);

/// The same for the torus of a free form whose isolines are circles.
std::optional<Surface> plain_torus(const Tiling& free_form, double resolution);

/// Whether the normals of a surface are opposite to those of a free form that lies on it.
bool faces_against(const Surface& carrier, const Tiling& free_form);

/// One surface that holds both free forms, if they overlap or adjoin within `tolerance` and one is a continuation of
/// the other that does not run into itself. Its normal is that of either.
std::optional<Surface> common_surface(const Surface& first, const Surface& second, double tolerance);

/// Whether the two sides of its core across one coordinate lie on each other, as those of a loop with a corner do.
/// Points there would have two coordinates that are no period apart.
bool meets_itself(const Parametrisation& surface, Iso iso);

}  // namespace tenon
