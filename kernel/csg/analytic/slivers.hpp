#pragma once

#include "kernel/csg/analytic/measured_brep.hpp"

// What a valid B-rep may have where the input is only nearly flush, and other programs stumble over.

namespace tenon::analytic {

/// Whether an edge is so short that the tolerance has bent the faces around it.
bool has_tiny_edges(const Brep& brep);

/// Whether a face of two edges, or one on or beside a curved surface, is on average narrower than `least_width`.
bool has_slivers(const MeasuredBrep& solid, double least_width);

}  // namespace tenon::analytic
