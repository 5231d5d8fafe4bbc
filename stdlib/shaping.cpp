#include <fmt/core.h>

#include <array>

#include "eval/dag/recipe.hpp"
#include "eval/interpreter/booleans.hpp"
#include "eval/interpreter/limits.hpp"
#include "kernel/base/numbers/frame.hpp"
#include "kernel/boundary/repair/repair.hpp"
#include "kernel/geometry/outlines/contours.hpp"
#include "stdlib/groups.hpp"
#include "stdlib/planes.hpp"
#include "stdlib/transforms.hpp"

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
  const Sketch shape = sketch_of(call.dag(), call["shapes"].geometry());
  return shape.in_place(call.dag(), call.dag().construct(recipes::Hull{}, std::array{shape.profile}, call.range()));
}

Value minkowski(Call& call) {
  const Sketch first = sketch_of(call.dag(), call["a"].geometry());
  const Geometry second = first.profile.dimension == Dimension::solid ? call["b"].solid() : call["b"].profile();
  return first.in_place(call.dag(),
                        call.dag().construct(recipes::Minkowski{}, std::array{first.profile, second}, call.range()));
}

/// Rejects a direction that would take a profile out of its plane.
void require_along(const Sketch& subject, Vector3 direction, const Argument& argument) {
  if (subject.profile.dimension == Dimension::solid) return;
  if (std::abs(dot(unit(direction), subject.frame().z)) > (subject.plane ? angles::same : 0))
    argument.reject(subject.plane ? "along the profile's plane" : "level, for a profile");
}

/// The plane of a call's `normal` and `d`, with a unit normal.
Divider divider_for(const Call& call, const Sketch& subject) {
  const auto [origin, way] = read_divider(call, call["normal"], subject.frame());
  require_along(subject, way, call["normal"]);
  return {origin + call["d"].coordinate() * unit(way), unit(way)};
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
  const Sketch subject = sketch_of(call.dag(), call["s"].geometry());
  const auto [origin, normal] = divider_for(call, subject);
  const Transform into = inverse(subject.frame());
  const Geometry side =
      subject.profile.dimension == Dimension::profile
          ? half_plane(call, subject.profile, into(normal), dot(as_vector(into(origin)), into(normal)))
          : call.dag().placed(call.dag().solid(shapes::Halfspace{}, call.range()), frame_along(normal, origin));
  return subject.in_place(call.dag(),
                          call.dag().combine(Operation::intersect, std::array{subject.profile, side}, call.range()));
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
  return combined(call.dag(), Operation::unite, std::move(all), call.range());
}

Value symmetric(Call& call) {
  const Geometry half = call["s"].geometry();
  const auto [origin, normal] = divider_for(call, sketch_of(call.dag(), half));
  const Transform mirror = mirror_in(origin, normal);
  return copies(call, half, 2, [&](int copy) { return copy == 0 ? Transform{} : mirror; });
}

Value linear_pattern(Call& call) {
  const Geometry subject = call["s"].geometry();
  const Sketch sketch = sketch_of(call.dag(), subject);
  const Vector3 step = read_vector(call["by"], sketch.frame());
  if (length(step) < limits::least_direction) call["by"].reject("a vector that is not zero");
  require_along(sketch, step, call["by"]);
  return copies(call, subject, call["count"].whole(1, most_copies), [&](int copy) { return translation(copy * step); });
}

Value polar_pattern(Call& call) {
  const Geometry subject = call["s"].geometry();
  const Transform frame = sketch_of(call.dag(), subject).frame();
  const int count = call["count"].whole(1, most_copies);
  const double angle = call["angle"].number();
  const Vector3 axis = read_axis(call, frame);
  const Point3 about = read_pivot(call, frame);
  if (subject.dimension == Dimension::profile && length(cross(unit(axis), frame.z)) > angles::same)
    call["axis"].reject(is_on_plane(call.dag(), subject) ? "square to the profile's plane" : "vertical, for a profile");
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
           "Cuts by the plane p · unit(`normal`) = `d`, and takes away the side that the normal points to. A `plane` "
           "may stand for the normal.",
           "sphere(5).cut([0, 0, 1], 2)", cut},
          {"symmetric(s, normal, d = 0)",
           "A half together with its mirror image in the plane p · unit(`normal`) = `d`, or in a `plane`.",
           "prism(3, 4, 2).symmetric([1, 0, 0])", symmetric},
          {"linear_pattern(s, count, by)", "The union of `count` copies, each moved from the one before `by` a vector.",
           "cylinder(1, 2).linear_pattern(4, [3, 0, 0])", linear_pattern},
          {"polar_pattern(s, count, angle = 360, axis?, about?)",
           "The union of `count` copies, evenly spaced around a whole turn, or from 0 to `angle` with both ends. The "
           "axis is as for `rotate`.",
           "cylinder(1, 2).translate([6, 0, 0]).polar_pattern(6)", polar_pattern},
      }};
}

}  // namespace tenon
