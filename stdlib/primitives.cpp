#include "kernel/csg/shapes/torus.hpp"
#include "stdlib/groups.hpp"

namespace tenon {
namespace {

Geometry solid(const Call& call, Shape shape) { return call.dag().solid(std::move(shape), call.range()); }

Geometry centred_on_request(const Call& call, Geometry geometry, Vector3 size) {
  return call["center"].boolean() ? call.dag().placed(geometry, translation(-0.5 * size)) : geometry;
}

Value block(Call& call) {
  const bool by_vector = !call.has("y") && !call.has("z") && call["x"].value().list() != nullptr;
  if (!by_vector && !(call.has("y") && call.has("z"))) call.fail("block needs three sizes: 'x', 'y' and 'z'");
  const std::vector<Argument> sizes = by_vector ? call["x"].items() : std::vector{call["x"], call["y"], call["z"]};
  if (sizes.size() != 3) call["x"].reject("a number, or a list of 3 sizes");
  const Vector3 size{sizes[0].positive(), sizes[1].positive(), sizes[2].positive()};
  return centred_on_request(call, solid(call, shapes::Block{size}), size);
}

Value prism(Call& call) {
  const Contour triangle{{.start = {0, 0}}, {.start = {call["x"].positive(), 0}}, {.start = {0, call["y"].positive()}}};
  return solid(call, shapes::Extrusion{Outline{{triangle}}, call["z"].positive()});
}

Value cylinder(Call& call) {
  const double radius = call["r"].positive(), height = call["h"].positive();
  return centred_on_request(call, solid(call, shapes::Frustum{radius, radius, height}), {0, 0, height});
}

Value cone(Call& call) {
  const double top = call["top"].not_negative();
  const double bottom = top > 0 ? call["r"].not_negative() : call["r"].positive();
  const double height = call["h"].positive();
  return centred_on_request(call, solid(call, shapes::Frustum{bottom, top, height}), {0, 0, height});
}

Value sphere(Call& call) { return solid(call, shapes::Ball{call["r"].positive()}); }

Value torus(Call& call) {
  const double major = call["major"].positive(), minor = call["minor"].positive();
  return solid(call, torus_shape(major, minor));
}

Value halfspace(Call& call) {
  const Vector3 z = unit(call["normal"].direction());
  const Vector3 x = perpendicular(z);
  return call.dag().placed(solid(call, shapes::Halfspace{}), {x, cross(z, x), z, as_point(call["d"].coordinate() * z)});
}

}  // namespace

BuiltinGroup primitive_builtins() {
  return {
      "Primitives",
      {
          {"block(x, y?, z?, center = false)",
           "A box with a corner at the origin, or centred on it. The sizes are three numbers or one vector.",
           "block(40, 20, 3)", block},
          {"prism(x, y, z)", "The right triangle (0, 0), (x, 0), (0, y), raised by `z`.", "prism(3, 4, 2)", prism},
          {"cylinder(r, h, center = false)",
           "A cylinder of radius `r` on the z axis, from z = 0 up to `h`, or centred on the origin.",
           "cylinder(2.5, 10)", cylinder},
          {"cone(r, h, top = 0, center = false)",
           "A cone on the z axis, with radius `r` at z = 0 and radius `top` at z = `h`.", "cone(5, 8, top = 2)", cone},
          {"sphere(r)", "A ball centred on the origin.", "sphere(4)", sphere},
          {"torus(major, minor)", "A ring about the z axis: a tube of radius `minor` on a circle of radius `major`.",
           "torus(10, 2)", torus},
          {"halfspace(normal, d = 0)",
           "The points p with p · unit(`normal`) ≤ `d`. It is unbounded, so intersect it with a solid or subtract it.",
           "block(2, 2, 2) & halfspace([1, 1, 1], 2)", halfspace},
      }};
}

}  // namespace tenon
