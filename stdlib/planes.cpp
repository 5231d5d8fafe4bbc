#include "stdlib/planes.hpp"

#include <fmt/core.h>

#include "eval/dag/recipe.hpp"
#include "eval/interpreter/limits.hpp"
#include "kernel/boundary/measures/elements.hpp"
#include "kernel/geometry/surfaces/upright_frame.hpp"
#include "kernel/modelling/profiles/upward_faces.hpp"
#include "stdlib/elements.hpp"
#include "stdlib/groups.hpp"
#include "stdlib/paths.hpp"
#include "stdlib/transforms.hpp"

namespace tenon {
namespace {

Transform with_x_along(const Transform& frame, const Argument& x) {
  const Vector3 way = unit(x.direction());
  if (length(cross(frame.z, way)) < angles::tangent) x.reject("a direction that is not along the normal");
  return frame_about(frame.origin, frame.z, way).placement();
}

Transform named_frame(const Argument& name) {
  name.choice({"xy", "yz", "zx", "yx", "zy", "xz"});
  const Vector3 x = axis_vector(name.text()[0] - 'x'), y = axis_vector(name.text()[1] - 'x');
  return {x, y, cross(x, y), {}};
}

Transform frame_through(const Argument& list) {
  const std::vector<Argument> points = list.items();
  const Point3 origin = points[0].point3();
  const Vector3 first = points[1].point3() - origin, second = points[2].point3() - origin;
  if (length(cross(first, second)) <= angles::same * length(first) * length(second))
    list.reject("three points that are not in line");
  return frame_about(origin, unit(cross(first, second)), first).placement();
}

/// Selectors give lists, so a list of one stands for its face.
Element flat_face(const Call& call, const Argument& given) {
  const std::vector<Argument> records = element_arguments(given);
  if (records.size() != 1) given.reject("one face; pick it with [0], 'furthest' or 'nearest'");
  records.front().field("element").choice({"face"});
  Element face = element_of(call, records.front());
  if (!face.brep->faces[face.index].surface.is_flat()) records.front().field("surface").reject("\"plane\"");
  return face;
}

Transform frame_of(const Element& element) {
  const Face& face = element.brep->faces[element.index];
  const Point3 middle = tidied(centroid(*element.brep, FaceId(element.index)), *element.brep);
  return upright_frame(middle - face.surface.height(middle) * face.surface.z, outward_normal(face, middle)).placement();
}

Value plane(Call& call) {
  const Argument origin = call["origin"];
  if (is_one_point(origin.value()) && !call.has("normal")) call.fail("a plane through a point needs a 'normal'");
  const Transform frame = call.has("normal")
                              ? upright_frame(origin.point3(), unit(call["normal"].direction())).placement()
                              : read_plane(call, origin);
  return plane_value(call.has("x") ? with_x_along(frame, call["x"]) : frame);
}

Value on(Call& call) { return placed(call, call["s"], read_plane(call, call["plane"]), Profiles::leave_their_plane); }

Value face_profile(Call& call) {
  element_arguments(call["face"]);
  const Sketch sketch = read_sketch(call, call["face"]);
  return sketch.in_place(call.dag(), sketch.profile);
}

}  // namespace

bool is_plane(const Value& value) {
  return value.field("origin") != nullptr && value.field("normal") != nullptr && value.field("x") != nullptr &&
         value.field("solid") == nullptr;
}

Value plane_value(const Transform& frame) {
  // Adding zero leaves no -0 to print.
  return Record{{"origin", frame.origin + Vector3{}},
                {"normal", frame.z + Vector3{}},
                {"x", frame.x + Vector3{}},
                {"y", frame.y + Vector3{}}};
}

Transform read_plane(const Call& call, const Argument& plane) {
  const Value& value = plane.value();
  if (value.string() != nullptr) return named_frame(plane);
  if (is_plane(value))
    return with_x_along({.z = unit(plane.field("normal").direction()), .origin = plane.field("origin").point3()},
                        plane.field("x"));
  if (holds_elements(value)) return frame_of(flat_face(call, plane));
  if (value.list() != nullptr && value.list()->size() == 3 && value.list()->front().list() != nullptr)
    return frame_through(plane);
  plane.reject(R"(a plane, a flat face, three points, or a name such as "yz")");
}

Sketch read_sketch_or_solid(const Call& call, const Argument& shape) {
  if (!holds_elements(shape.value())) return sketch_of(call.dag(), shape.geometry());
  const Element face = flat_face(call, shape);
  const Transform frame = frame_of(face);
  Outline outline =
      outline_of_face(*face.brep, FaceId(face.index), inverse(frame), call.evaluator().settings().faceting);
  return {call.dag().profile(std::move(outline), call.range(), call.dag().node(face.solid.node).resolution), frame};
}

Sketch read_sketch(const Call& call, const Argument& profile) {
  if (holds_elements(profile.value())) return read_sketch_or_solid(call, profile);
  return sketch_of(call.dag(), profile.profile_anywhere());
}

Vector3 read_vector(const Argument& vector, const Transform& frame) {
  const List* items = vector.value().list();
  if (items == nullptr || (items->size() != 2 && items->size() != 3)) vector.reject("a list of 2 or 3 numbers");
  if (items->size() == 3) return vector.vector3();
  const Vector2 flat = vector.vector2();
  return frame(Vector3{flat.x, flat.y, 0});
}

BuiltinGroup plane_builtins() {
  return {"Planes",
          {
              {"plane(origin, normal?, x?)",
               "A frame to build on: through a point with a `normal`, or from a flat face, a list of three points, or "
               "a name such as `\"xy\"`, `\"yz\"` or `\"zx\"`. That of a face has its centroid and its outward normal. "
               "`x` turns it about its normal. Transforms move it, and `offset` moves it along its normal.",
               R"(plane("yz").offset(5).origin)", plane},
              {"on(s, plane)",
               "Moves a solid, a profile or a part from the frame of z = 0 to a plane, or to anything that `plane` "
               "takes.",
               "let b = block(9, 6, 4); b + cylinder(1, 2).on(b.faces().facing([1, 0, 0]))", on},
              {"profile(face)", "A flat face as a profile that lies where the face does.",
               "extrude(profile(block(9, 6, 4).faces()[0]).offset(-1), 2)", face_profile},
          }};
}

}  // namespace tenon
