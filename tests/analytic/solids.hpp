#pragma once

#include <catch2/catch.hpp>
#include <cstdlib>
#include <functional>
#include <string>

#include "kernel/boundary/measures/measures.hpp"
#include "kernel/boundary/rays/ray_caster.hpp"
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

inline void compare_with_points(const std::function<bool(Point3)>& is_inside, const Brep& brep, RandomTrees& random) {
  std::vector<Point3> points;
  for (int sample = 0; sample < 20; ++sample) points.push_back(as_point(random.vector(-2, 2)));
  // Small faults lie near vertices, where evenly spread points would miss them.
  for (const Vertex& vertex : brep.vertices) points.push_back(vertex.point + random.vector(-0.05, 0.05));
  const RayCaster rays(brep);
  for (const Point3 point : points) {
    CAPTURE(point.x, point.y, point.z);
    REQUIRE(rays.winding(point) == (is_inside(point) ? 1 : 0));
  }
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
