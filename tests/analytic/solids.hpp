#pragma once

#include <catch2/catch.hpp>
#include <cstdlib>
#include <string>

#include "kernel/boundary/measures/measures.hpp"
#include "kernel/csg/analytic/evaluate.hpp"
#include "tests/polyhedral/random_trees.hpp"

namespace tenon::testing {

inline Csg cylinder(double radius, double height, Vector3 at = {}) {
  return translation(at) * solid(shapes::Frustum{radius, radius, height});
}

inline Csg cone(double radius, double height, Vector3 at = {}) {
  return translation(at) * solid(shapes::Frustum{radius, 0, height});
}

inline Csg ball(double radius, Vector3 at = {}) { return translation(at) * solid(shapes::Ball{radius}); }

inline Csg torus(double major, double minor, double degrees = 360) {
  return solid(shapes::Revolution{{{{{.start = {major + minor, 0}, .sweep = 360, .centre = {major, 0}}}}}, degrees});
}

/// A cylinder from `start` along the x or the y axis.
inline Csg x_cylinder(double radius, double height, Vector3 start) {
  return translation(start) * rotation(90, {0, 1, 0}) * cylinder(radius, height);
}
inline Csg y_cylinder(double radius, double height, Vector3 start) {
  return translation(start) * rotation(-90, {1, 0, 0}) * cylinder(radius, height);
}

/// How many random trees a property is tried on.
inline unsigned tree_count(unsigned usual = 100) {
  const char* given = std::getenv("TENON_TREES");  // NOLINT(concurrency-mt-unsafe): nothing sets a variable
  return given != nullptr ? static_cast<unsigned>(std::stoul(given)) : usual;
}

/// A named case must not need a second attempt, behind which a fault of the first could hide.
inline Brep true_boundary(const Csg& csg) {
  BrepResult result = evaluate_brep(csg);
  INFO((result.fallbacks.empty() ? "" : result.fallbacks.front().message));
  REQUIRE(is_exact(result.brep));
  CAPTURE(result.effort.failures);
  CHECK(result.effort.failures.empty());
  return std::move(result.brep);
}

}  // namespace tenon::testing
