#pragma once

#include <array>

#include "kernel/boundary/measures/moments.hpp"

namespace tenon {

/// A Gauss–Legendre node on [0, 1].
struct GaussNode {
  double share, weight;
};

constexpr std::array<GaussNode, 3> gauss3{
    {{0.1127016653792583, 5.0 / 18}, {0.5, 8.0 / 18}, {0.8872983346207417, 5.0 / 18}}};
constexpr std::array<GaussNode, 8> gauss8{{{0.019855071751231884, 0.05061426814518813},
                                           {0.10166676129318664, 0.11119051722668724},
                                           {0.2372337950418355, 0.15685332293894363},
                                           {0.4082826787521751, 0.181341891689181},
                                           {0.591717321247825, 0.181341891689181},
                                           {0.7627662049581645, 0.15685332293894363},
                                           {0.8983332387068134, 0.11119051722668724},
                                           {0.9801449282487681, 0.05061426814518813}}};

/// Adds an element of surface at `at`, whose normal has the length of its signed area.
inline void add_element(Moments& sum, Vector3 at, Vector3 normal, double area) {
  const double flux = dot(at, normal);
  sum.area += area;
  sum.volume += flux / 3;
  sum.first_of_area += area * at;
  sum.first += (flux / 4) * at;
  sum.squares += (flux / 5) * Vector3{at.x * at.x, at.y * at.y, at.z * at.z};
  sum.products += (flux / 5) * Vector3{at.y * at.z, at.z * at.x, at.x * at.y};
}

}  // namespace tenon
