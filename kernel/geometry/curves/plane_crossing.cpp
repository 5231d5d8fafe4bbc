#include "kernel/geometry/curves/plane_crossing.hpp"

#include <cmath>

namespace tenon {

std::optional<std::array<double, 2>> plane_crossing(const Curve& first, const Curve& second,
                                                    std::array<double, 2> guess, double tolerance) {
  constexpr int most_steps = 40;
  std::optional<std::array<double, 2>> best;
  double least = tolerance;
  for (int step = 0; step < most_steps && std::isfinite(guess[0] + guess[1]); ++step) {
    const Motion one = first.motion(guess[0]), other = second.motion(guess[1]);
    const Vector3 gap = other.point - one.point;
    if (length(gap) < least) {
      best = guess;
      least = length(gap);
    } else if (best) {
      break;
    }
    const double slant = cross(one.velocity, other.velocity).z;
    guess = {guess[0] + cross(gap, other.velocity).z / slant, guess[1] + cross(gap, one.velocity).z / slant};
  }
  return best;
}

}  // namespace tenon
