#pragma once

#include "kernel/geometry/sections/section.hpp"

namespace tenon::sections {

/// The section of a free form with any other surface. A branch either crosses one of the isolines that are laid over
/// the tiles, or is a small loop around a point where the normals agree, so those give a *seed* on each. A branch that
/// is an isoline is taken as it is. Any other is marched from its seed.
Section free_section(const Surface& free_form, const Surface& other, const Box& region, double tolerance);

}  // namespace tenon::sections
