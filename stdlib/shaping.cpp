#include <fmt/core.h>

#include <array>

#include "eval/dag/recipe.hpp"
#include "eval/interpreter/limits.hpp"
#include "kernel/base/numbers/frame.hpp"
#include "kernel/boundary/repair/repair.hpp"
#include "kernel/geometry/outlines/contours.hpp"
#include "stdlib/groups.hpp"
#include "stdlib/paths.hpp"

namespace tenon {
namespace {

constexpr int most_copies = 1'000'000;

Value polyhedron(Call& call) {
  PolygonMesh mesh;
  for (const Argument& point : call["points"].items()) mesh.points.push_back(point.point3());
  if (mesh.points.size() < 4) call["points"].reject("a list of at least 4 points");
  for (const Argument& face : call["faces"].items()) {
    const std::vector<Argument> corners = face.items();
    if (corners.size() < 3) face.reject("a list of at least 3 indices of points");
    for (const Argument& corner : corners)
      mesh.polygons.items.push_back(corner.whole(0, static_cast<int>(mesh.points.size()) - 1));
    mesh.polygons.end_row();
  }
  for (const std::string& note : repair(mesh)) call.warn(note);
  return call.dag().solid(shapes::Mesh{std::move(mesh)}, call.range());
}

Value hull(Call& call) {
  return call.dag().construct(recipes::Hull{}, std::array{call["shapes"].geometry()}, call.range());
}

Value minkowski(Call& call) {
  const Geometry first = call["a"].geometry();
  const Geometry second = first.dimension == Dimension::solid ? call["b"].solid() : call["b"].profile();
  return call.dag().construct(recipes::Minkowski{}, std::array{first, second}, call.range());
}

/// A direction that keeps a profile in its plane.
Vector3 direction_for(Geometry subject, const Argument& argument) {
  const Vector3 direction = as_vector(read_point(argument, Dimension::solid));
  if (length(direction) < limits::least_direction) argument.reject("a vector that is not zero");
  if (subject.dimension == Dimension::profile && direction.z != 0) argument.reject("level, for a profile");
  return direction;
}

/// A profile cannot be unbounded, so a rectangle around it stands in for the half-plane.
Geometry half_plane(const Call& call, Geometry subject, Vector3 normal, double distance) {
  const double reach = 2 * largest_coordinate(bounds(*call.evaluator().csg(subject)));
  if (distance <= -reach) return call.dag().empty(Dimension::profile, call.range());
  const Contour side = rectangle_contour({-reach, -reach}, {std::min(distance, reach), reach});
  return call.dag().placed(call.dag().profile({{side}}, call.range()),
                           {normal, {-normal.y, normal.x, 0}, {0, 0, 1}, {}});
}

Value cut(Call& call) {
  const Geometry subject = call["s"].geometry();
  const Vector3 normal = unit(direction_for(subject, call["normal"]));
  const double distance = call["d"].coordinate();
  const Geometry side = subject.dimension == Dimension::profile
                            ? half_plane(call, subject, normal, distance)
                            : call.dag().placed(call.dag().solid(shapes::Halfspace{}, call.range()),
                                                frame_along(normal, as_point(distance * normal)));
  return call.dag().combine(Operation::intersect, std::array{subject, side}, call.range());
}

template <typename Place>
Geometry copies(const Call& call, Geometry subject, int count, const Place& place) {
  if (const Value& given = call["s"].value(); given.field("material") != nullptr || given.field("density") != nullptr) {
    call.warn(
        fmt::format("'{}' unites its copies into one solid without a material; to repeat a part, write a list "
                    "such as [for i in 0..5: p.translate(4 * i, 0, 0)]",
                    call.name()));
  }
  std::vector<Geometry> all;
  all.reserve(count);
  for (int copy = 0; copy < count; ++copy) all.push_back(call.dag().placed(subject, place(copy)));
  return call.dag().combine(Operation::unite, all, call.range());
}

Value symmetric(Call& call) {
  const Geometry half = call["s"].geometry();
  const Vector3 normal = unit(direction_for(half, call["normal"]));
  const Transform mirror = translation(2 * call["d"].coordinate() * normal) * reflection(normal);
  return copies(call, half, 2, [&](int copy) { return copy == 0 ? Transform{} : mirror; });
}

Value linear_pattern(Call& call) {
  const Geometry subject = call["s"].geometry();
  const Vector3 step = direction_for(subject, call["by"]);
  return copies(call, subject, call["count"].whole(1, most_copies), [&](int copy) { return translation(copy * step); });
}

Value polar_pattern(Call& call) {
  const Geometry subject = call["s"].geometry();
  const int count = call["count"].whole(1, most_copies);
  const double angle = call["angle"].number();
  const Vector3 axis = call["axis"].direction();
  const Point3 about = read_point(call["about"], Dimension::solid);
  if (subject.dimension == Dimension::profile && (axis.x != 0 || axis.y != 0))
    call["axis"].reject("vertical, for a profile");
  const int gaps = std::abs(angle) == 360 ? count : std::max(count - 1, 1);
  return copies(call, subject, count, [&](int copy) { return rotation(angle * copy / gaps, axis, about); });
}

}  // namespace

BuiltinGroup shaping_builtins() {
  return {
      "Hulls, cuts and patterns",
      {
          {"polyhedron(points, faces)",
           "A solid from its faces. Each lists indices of points, counter-clockwise seen from outside.",
           "polyhedron([[0, 0, 0], [4, 0, 0], [0, 4, 0], [0, 0, 4]], [[0, 2, 1], [0, 1, 3], [1, 2, 3], [2, 0, 3]])",
           polyhedron},
          {"hull(shapes...)", "The smallest convex solid, or profile, that holds all the shapes.",
           "hull(cylinder(3, 2), cylinder(1, 2).translate([9, 0, 0]))", hull},
          {"minkowski(a, b)", "The Minkowski sum of two solids or two profiles: `b` carried to every point of `a`.",
           "minkowski(block(9, 5, 1), cylinder(1, 1))", minkowski},
          {"cut(s, normal, d = 0)",
           "Cuts by the plane p · unit(`normal`) = `d`, and takes away the side that the normal points to.",
           "sphere(5).cut([0, 0, 1], 2)", cut},
          {"symmetric(s, normal, d = 0)",
           "A half together with its mirror image in the plane p · unit(`normal`) = `d`.",
           "prism(3, 4, 2).symmetric([1, 0, 0])", symmetric},
          {"linear_pattern(s, count, by)", "The union of `count` copies, each moved from the one before `by` a vector.",
           "cylinder(1, 2).linear_pattern(4, [3, 0, 0])", linear_pattern},
          {"polar_pattern(s, count, angle = 360, axis = [0, 0, 1], about = [0, 0, 0])",
           "The union of `count` copies, evenly spaced around a whole turn, or from 0 to `angle` with both ends.",
           "cylinder(1, 2).translate([6, 0, 0]).polar_pattern(6)", polar_pattern},
      }};
}

}  // namespace tenon
