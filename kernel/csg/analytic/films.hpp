#pragma once

#include "kernel/csg/analytic/measured_brep.hpp"

namespace tenon::analytic {

/// Curved surfaces that were meant to be tangent may cross by a hair, and leave a lump or a void between them that is
/// wide but has no thickness. This drops each such *film*, a shell that is on average thinner than
/// `least_thickness`, and gives their number.
std::size_t drop_films(MeasuredBrep& solid, double least_thickness);

}  // namespace tenon::analytic
