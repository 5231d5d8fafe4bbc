#pragma once

#include <numbers>

#include "kernel/numbers/vector2.hpp"

namespace tenon {

constexpr double pi = std::numbers::pi;

constexpr double to_radians(double degrees) { return degrees * (pi / 180); }
constexpr double to_degrees(double radians) { return radians * (180 / pi); }

/// The cosine and sine of an angle in degrees. Zeros, halves and ones are exact, and so are the circle's symmetries.
Vector2 direction_at(double degrees);

}  // namespace tenon
