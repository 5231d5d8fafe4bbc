#include <array>

#include "eval/dag/recipe.hpp"
#include "kernel/base/tolerances/policy.hpp"
#include "kernel/modelling/sweeps/bends.hpp"
#include "stdlib/groups.hpp"
#include "stdlib/paths.hpp"

namespace tenon {
namespace {

Geometry from_profile(const Call& call, Recipe recipe) {
  return call.dag().construct(std::move(recipe), std::array{call["profile"].profile()}, call.range());
}

Vector2 top_scale(const Argument& scale) {
  if (scale.value().list() == nullptr) return {scale.not_negative(), scale.not_negative()};
  const std::vector<Argument> factors = scale.items();
  if (factors.size() != 2) scale.reject("a number, or a list of 2 numbers");
  return {factors[0].not_negative(), factors[1].not_negative()};
}

Value extrude(Call& call) {
  const Vector3 direction = unit(call["direction"].direction());
  if (std::abs(direction.z) < angles::same)
    call.fail("the direction lies in the profile's plane, so the extrusion has no volume");
  const Vector3 rise = call["h"].positive() * direction;
  const ExtrudeOptions options{std::abs(rise.z), call["twist"].number(), top_scale(call["scale"]),
                               call["draft"].number()};
  if (std::abs(options.draft) > 89) call["draft"].reject("between -89 and 89 degrees");
  if (options.draft != 0 && (options.twist != 0 || options.scale != Vector2{1, 1})) {
    call.fail("an extrusion with a draft cannot also have a twist or a scale");
  }
  const Transform lean{.z = rise / options.height,
                       .origin = as_point(call["center"].boolean() ? -0.5 * rise : Vector3{})};
  return call.dag().placed(from_profile(call, options), lean);
}

Value revolve(Call& call) {
  const double angle = call["angle"].number();
  if (angle == 0 || std::abs(angle) > 360) call["angle"].reject("between -360 and 360 degrees, and not zero");
  const Geometry turned = from_profile(call, RevolveOptions{std::abs(angle)});
  return angle > 0 ? turned : call.dag().placed(turned, rotation(angle, {0, 0, 1}));
}

Value helix(Call& call) {
  return Record{{"r", call["r"].positive()},
                {"pitch", call["pitch"].positive()},
                {"turns", call["turns"].positive()},
                {"left", call["left"].boolean()},
                {"upright", call["upright"].boolean()}};
}

Value sweep(Call& call) {
  const Argument path = call["path"];
  const double bend = call["bend"].not_negative();
  if (path.value().field("pitch") != nullptr) {
    if (call["closed"].boolean() || bend > 0) call.fail("a helix is neither closed nor has corners to bend");
    return from_profile(
        call, Helix{path.field("r").positive(), path.field("pitch").positive(), path.field("turns").positive(),
                    path.field("left").boolean(), path.field("upright").boolean()});
  }
  const Path legs = read_path(path, Dimension::solid, call["closed"].boolean());
  const auto& settings = call.evaluator().settings();
  return from_profile(call,
                      bend > 0 ? with_bends(legs, bend, settings.faceting.tolerance, settings.cancellation) : legs);
}

Value loft(Call& call) {
  std::vector<Geometry> sections;
  for (const Argument& section : call["profiles"].items()) sections.push_back(section.profile());
  if (sections.size() < 2) call["profiles"].reject("a list of at least 2 profiles");
  if (call.has("heights") == call.has("guide")) call.fail("a loft needs either `heights` or a `guide`, and not both");
  recipes::Loft recipe{.smooth = call["smooth"].boolean()};
  if (call.has("guide")) {
    if (call["guide"].value().field("pitch") != nullptr) call["guide"].reject("a path of points, arcs and curves");
    recipe.guide = read_path(call["guide"], Dimension::solid, false);
    return call.dag().construct(std::move(recipe), sections, call.range());
  }
  for (const Argument& height : call["heights"].items()) {
    if (!recipe.heights.empty() && height.coordinate() <= recipe.heights.back())
      height.reject("above the one before it");
    recipe.heights.push_back(height.coordinate());
  }
  if (recipe.heights.size() != sections.size()) call["heights"].reject("a list with one height for each profile");
  return call.dag().construct(std::move(recipe), sections, call.range());
}

Value section(Call& call) {
  const Geometry lowered = call.dag().placed(call["s"].solid(), translation({0, 0, -call["z"].coordinate()}));
  return call.dag().construct(recipes::Section{}, std::array{lowered}, call.range());
}

Value project(Call& call) {
  return call.dag().construct(recipes::Projection{}, std::array{call["s"].solid()}, call.range());
}

}  // namespace

BuiltinGroup sweep_builtins() {
  return {
      "From profiles to solids, and back",
      {
          {"extrude(profile, h, center = false, direction = [0, 0, 1], draft = 0, twist = 0, scale = 1)",
           "Carries a profile the distance `h` along `direction`. The sides lean inward by `draft` degrees. Or else "
           "the "
           "top is turned counter-clockwise by `twist` degrees, and scaled about the z axis by one factor or two.",
           "extrude(rect(10, 10, center = true), 20, twist = 90, scale = 0.5)", extrude},
          {"revolve(profile, angle = 360)",
           "Stands a profile up, with its y as z, and turns it about the z axis. It may touch the axis, but not cross "
           "it.",
           "revolve(circle(2).translate([6, 0]), 270)", revolve},
          {"sweep(profile, path, closed = false, bend = 0)",
           "Carries a profile's origin along a `helix`, or along a path of points, arcs and curves in space. "
           "Corners are mitred, or bent with the radius `bend`.",
           "sweep(circle(1), [[0, 0, 0], [0, 0, 9], [9, 0, 9], [9, 9, 9]], bend = 3)", sweep},
          {"helix(r, pitch, turns, left = false, upright = true)",
           "A path for `sweep`, up the z axis from [`r`, 0, 0]. An `upright` profile stays in a plane through the "
           "axis, "
           "as a thread's does; any other is square to the path, as a spring's is.",
           "sweep(circle(0.5), helix(4, 2, 3, upright = false))", helix},
          {"loft(profiles, heights?, smooth = false, guide?)",
           "Joins each profile, at its height, to the next with straight lines, or passes one `smooth` surface through "
           "all. With a path as its `guide` instead, the profiles stand evenly along that, as in `sweep`.",
           "loft([rect(10, 10, center = true), circle(3), circle(4)], [0, 8, 12])", loft},
          {"section(s, z = 0)", "The profile in which a solid meets the level plane at `z`.",
           "extrude(section(sphere(5), 3), 1)", section},
          {"project(s)", "A solid's shadow on the plane z = 0, as a profile.",
           "extrude(project(block(4, 4, 4).rotate(30, [1, 1, 0])), 1)", project},
      }};
}

}  // namespace tenon
