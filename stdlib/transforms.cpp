#include "stdlib/transforms.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "eval/interpreter/limits.hpp"
#include "eval/interpreter/parts.hpp"
#include "kernel/base/tolerances/policy.hpp"
#include "kernel/geometry/surfaces/frame.hpp"
#include "stdlib/groups.hpp"
#include "stdlib/planes.hpp"

namespace tenon {
namespace {

// Transforms multiply, so numbers that are each within the limits can still overflow together.
bool within_limits(const Transform& map) {
  const auto [least, most] = std::minmax({length(map.x), length(map.y), length(map.z)});
  const Vector3 reach = absolute(as_vector(map.origin));
  return least >= limits::least_size && std::max({most, reach.x, reach.y, reach.z}) <= limits::coordinate;
}

Value placed_part(const Call& call, const Argument& part, const Transform& map, Profiles profiles) {
  if (is_drawing(part.value())) call.fail("a drawing cannot be moved; move its solid first");
  Record fields = *part.value().record();
  for (auto& [name, field] : fields) {
    if (name == "solid" || (name == "parts" && components_of(part.value()) != nullptr))
      field = placed(call, part.field(name), map, profiles);
  }
  return fields;
}

/// The frame in which two numbers are meant: that of a plane, or of a profile's plane, and else the world's.
Transform own_frame(const Call& call) {
  const Argument given = call["s"];
  if (is_plane(given.value())) return read_plane(call, given);
  const Value* subject = &given.value();
  while (subject->list() != nullptr && !subject->list()->empty()) subject = &subject->list()->front();
  return subject->geometry() != nullptr ? sketch_of(call.dag(), *subject->geometry()).frame() : Transform{};
}

Value translate(Call& call) {
  const bool by_vector = call.has("x") && call["x"].value().list() != nullptr;
  if (by_vector && (call.has("y") || call.has("z"))) call.fail("translate takes one vector or three numbers, not both");
  if (!call.has("x") && !call.has("y") && !call.has("z")) call.fail("translate needs a vector, or 'x', 'y' or 'z'");
  const auto along = [&](std::string_view axis) { return call.has(axis) ? call[axis].coordinate() : 0; };
  return placed(
      call, call["s"],
      translation(by_vector ? read_vector(call["x"], own_frame(call)) : Vector3{along("x"), along("y"), along("z")}));
}

Value rotate(Call& call) {
  const Argument angle = call["angle"];
  if (angle.value().list() != nullptr) angle.reject("one number, with the axis given as in axis = [1, 0, 0]");
  const Transform frame = own_frame(call);
  return placed(call, call["s"], rotation(angle.number(), read_axis(call, frame), read_pivot(call, frame)));
}

Value mirror(Call& call) {
  const auto [origin, normal] = read_divider(call, call["normal"], own_frame(call));
  return placed(call, call["s"], mirror_in(origin, normal));
}

Value scale(Call& call) {
  const Argument factor = call["factor"];
  const bool uniform = factor.value().list() == nullptr;
  const bool is_flat = !uniform && factor.value().list()->size() == 2;
  Vector3 factors = uniform ? factor.coordinate() * Vector3{1, 1, 1} : read_vector(factor, {});
  if (is_flat) factors.z = 1;
  const double least = std::min({factors.x, factors.y, factors.z});
  if (least <= 0) factor.reject(least < 0 ? "positive ('mirror' reflects)" : "positive");
  const Transform frame = is_flat ? own_frame(call) : Transform{};
  return placed(call, call["s"], frame * scaling(factors) * inverse(frame));
}

Value transform(Call& call) {
  const Argument matrix = call["matrix"];
  const std::vector<Argument> rows = matrix.items();
  if (rows.size() != 3 && rows.size() != 4) matrix.reject("3 or 4 rows of 4 numbers");
  if (rows.size() == 4 && rows[3].value() != List{0, 0, 0, 1}) rows[3].reject("[0, 0, 0, 1]");
  Transform map;
  for (std::size_t axis = 0; axis < 3; ++axis) {
    const std::vector<Argument> row = rows[axis].items();
    if (row.size() != 4) rows[axis].reject("a list of 4 numbers");
    map.x[axis] = row[0].coordinate();
    map.y[axis] = row[1].coordinate();
    map.z[axis] = row[2].coordinate();
    map.origin[axis] = row[3].coordinate();
  }
  if (std::abs(determinant(map)) <= rounding::construction * length(map.x) * length(map.y) * length(map.z)) {
    call.fail("this matrix is singular: it would flatten the shape");
  }
  return placed(call, call["s"], map);
}

template <std::size_t axis>
Value translate_along(Call& call) {
  return placed(call, call["s"], translation(call["d"].coordinate() * axis_vector(axis)));
}

template <std::size_t axis>
Value rotate_about(Call& call) {
  return placed(call, call["s"], rotation(call["angle"].number(), axis_vector(axis)));
}

template <std::size_t axis, bool pointed>
Value round_along(Call& call) {
  const double radius = call["r"].positive();
  const Geometry upright =
      call.dag().solid(shapes::Frustum{radius, pointed ? 0 : radius, call["h"].positive()}, call.range());
  return call.dag().placed(upright, {axis_vector((axis + 1) % 3), axis_vector((axis + 2) % 3), axis_vector(axis), {}});
}

}  // namespace

Value placed(const Call& call, const Argument& subject, const Transform& map, Profiles profiles) {
  const Value& value = subject.value();
  if (value.field("solid") != nullptr) return placed_part(call, subject, map, profiles);
  if (is_plane(value)) {
    const Transform frame = read_plane(call, subject);
    return plane_value(frame_about(map(frame.origin), transformed_normal(map, frame.z), map(frame.x)).placement());
  }
  if (value.list() != nullptr) {
    List items;
    for (const Argument& item : subject.items()) items.push_back(placed(call, item, map, profiles));
    return items;
  }
  Geometry geometry = subject.geometry();
  if (profiles == Profiles::keep_their_plane && geometry.dimension == Dimension::profile &&
      !is_on_plane(call.dag(), geometry) && !keeps_plane(map)) {
    call.fail(fmt::format(
        "a profile lies in the plane z = 0, and this {} would take it out; extrude it first, or put it 'on' a plane",
        call.name()));
  }
  if (!within_limits(map * call.dag().placement(geometry.placement))) {
    call.fail(
        fmt::format("this would take the shape past the limits: {0} mm from the origin, and a scale from {1} to {0}",
                    to_text(limits::coordinate), limits::least_size));
  }
  return (profiles == Profiles::keep_their_plane ? moved : on_plane)(call.dag(), geometry, map);
}

Vector3 read_axis(const Call& call, const Transform& frame) {
  return call.has("axis") ? call["axis"].direction() : frame.z;
}

Point3 read_pivot(const Call& call, const Transform& frame) {
  const bool is_in_frame = call.has("about") ? call["about"].list().size() == 2 : !call.has("axis");
  return (is_in_frame ? frame.origin : Point3{}) + (call.has("about") ? read_vector(call["about"], frame) : Vector3{});
}

Divider read_divider(const Call& call, const Argument& normal, const Transform& frame) {
  const List* items = normal.value().list();
  if (items == nullptr ? normal.value().number() == nullptr : !items->empty() && items->front().number() == nullptr) {
    const Transform plane = read_plane(call, normal);
    return {plane.origin, plane.z};
  }
  const Vector3 way = read_vector(normal, frame);
  if (length(way) < limits::least_direction) normal.reject("a direction, which is not zero");
  return {normal.list().size() == 2 ? frame.origin : Point3{}, way};
}

Transform mirror_in(Point3 origin, Vector3 normal) {
  return translation(2 * dot(as_vector(origin), unit(normal)) * unit(normal)) * reflection(normal);
}

BuiltinGroup transform_builtins() {
  return {
      "Transforms",
      {
          {"translate(s, x?, y?, z?)",
           "Moves a solid, a profile, a plane, a part or each item of a list, by a vector or by up to three numbers.",
           "block(1, 1, 1).translate([5, 0, 2]).translate(z = 1)", translate},
          {"rotate(s, angle, axis?, about?)",
           "Turns by `angle` degrees, right-handed, about the line along `axis` through the point `about`. By default "
           "that is the z axis, or the normal of a plane or of a profile on one.",
           "block(4, 2, 1).rotate(90, axis = [1, 0, 0])", rotate},
          {"mirror(s, normal)", "Reflects in the plane through the origin that has this normal, or in a `plane`.",
           "prism(3, 4, 2).mirror([1, 0, 0])", mirror},
          {"scale(s, factor)", "Scales about the origin, by one positive number or by one for each axis.",
           "block(1, 1, 1).scale([2, 3, 4])", scale},
          {"transform(s, matrix)", "Applies an affine map. Each of the three rows has three factors and an offset.",
           "block(1, 1, 1).transform([[1, 0, 0.5, 0], [0, 1, 0, 0], [0, 0, 1, 0]])", transform},
      }};
}

BuiltinGroup textbook_builtins() {
  return {"The textbook's names",
          {
              {"x-translate(s, d)", "Moves by `d` along x.", "x-translate(block(1, 1, 1), 2)", translate_along<0>},
              {"y-translate(s, d)", "Moves by `d` along y.", "y-translate(block(1, 1, 1), 2)", translate_along<1>},
              {"z-translate(s, d)", "Moves by `d` along z.", "z-translate(block(1, 1, 1), 2)", translate_along<2>},
              {"x-rotate(s, angle)", "Turns about the x axis.", "x-rotate(block(1, 2, 3), 90)", rotate_about<0>},
              {"y-rotate(s, angle)", "Turns about the y axis.", "y-rotate(block(1, 2, 3), 90)", rotate_about<1>},
              {"z-rotate(s, angle)", "Turns about the z axis.", "z-rotate(block(1, 2, 3), 90)", rotate_about<2>},
              {"x-cylinder(r, h)", "A cylinder from the origin along +x.", "x-cylinder(1, 4)", round_along<0, false>},
              {"y-cylinder(r, h)", "A cylinder from the origin along +y.", "y-cylinder(1, 4)", round_along<1, false>},
              {"z-cylinder(r, h)", "A cylinder from the origin along +z.", "z-cylinder(1, 4)", round_along<2, false>},
              {"x-cone(r, h)", "A cone with its base at the origin and its tip on +x.", "x-cone(1, 4)",
               round_along<0, true>},
              {"y-cone(r, h)", "A cone with its base at the origin and its tip on +y.", "y-cone(1, 4)",
               round_along<1, true>},
              {"z-cone(r, h)", "A cone with its base at the origin and its tip on +z.", "z-cone(1, 4)",
               round_along<2, true>},
          }};
}

}  // namespace tenon
