#pragma once

#include <span>

#include "kernel/boundary/measures/moments.hpp"

namespace tenon {

/// `loop_moments` on a curved surface, by Green's theorem in (u, v): each step of the loop in u adds the strip of
/// meridians from there down to a base, and the strips outside the loop cancel. The steps are those of Gauss's rule
/// along each edge. A strip is integrated in the same way, or in closed form on a surface of revolution.
Moments strip_moments(const Surface& surface, bool reversed, std::span<const Span> loop, Point3 reference,
                      Integrals wanted, double roughness);

}  // namespace tenon
