#pragma once

#include <span>

#include "kernel/boundary/brep/brep.hpp"

namespace tenon {

/// What a part of a boundary adds to the integrals over its solid, by the divergence theorem.
/// Positions are taken from a reference point, which should be near the solid to keep rounding small.
struct Moments {
  double area = 0, volume = 0;
  Vector3 first_of_area;  ///< Of x, y and z over the boundary itself.
  Vector3 first;          ///< Of x, y and z.
  Vector3 squares;        ///< Of x², y² and z².
  Vector3 products;       ///< Of yz, zx and xy.

  Moments& operator+=(const Moments& other);
};

/// How much is integrated. Area and volume alone are many times cheaper, and leave the other moments without meaning.
enum class Integrals { area_and_volume, all };

/// Of the part of a surface that a loop encloses, which is closed in the surface's coordinates but for its passes
/// through poles. A hole gives negative amounts. `reversed` is as for a `Face`. Edges that come from a file may
/// be as far as `roughness` from the surface.
Moments loop_moments(const Surface& surface, bool reversed, std::span<const Span> loop, Point3 reference,
                     Integrals wanted = Integrals::all, double roughness = 0);

Moments loop_moments(const Brep& brep, LoopId loop, Point3 reference, Integrals wanted = Integrals::all);

/// For each loop, from the first vertex.
std::vector<Moments> all_loop_moments(const Brep& brep, Integrals wanted = Integrals::all);

}  // namespace tenon
