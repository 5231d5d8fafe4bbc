#pragma once

#include <utility>
#include <vector>

#include "kernel/boundary/brep/brep.hpp"
#include "kernel/boundary/measures/moments.hpp"

namespace tenon::analytic {

/// A B-rep with the area and volume of each loop. Every check of a result needs them, and on free forms they are slow.
struct MeasuredBrep {
  Brep brep;
  std::vector<Moments> loops;
};

inline MeasuredBrep measured(Brep brep) {
  std::vector<Moments> loops = all_loop_moments(brep, Integrals::area_and_volume);
  return {std::move(brep), std::move(loops)};
}

}  // namespace tenon::analytic
