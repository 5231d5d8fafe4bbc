#include <algorithm>
#include <array>

#include "eval/dag/recipe.hpp"
#include "eval/interpreter/limits.hpp"
#include "kernel/base/tolerances/policy.hpp"
#include "kernel/modelling/sweeps/bends.hpp"
#include "kernel/modelling/sweeps/frames.hpp"
#include "stdlib/groups.hpp"
#include "stdlib/paths.hpp"
#include "stdlib/planes.hpp"

namespace tenon {
namespace {

Geometry from_profile(const Call& call, Recipe recipe, Geometry profile) {
  return call.dag().construct(std::move(recipe), std::array{profile}, call.range());
}

Vector2 top_scale(const Argument& scale) {
  if (scale.value().list() == nullptr) return {scale.not_negative(), scale.not_negative()};
  const std::vector<Argument> factors = scale.items();
  if (factors.size() != 2) scale.reject("a number, or a list of 2 numbers");
  return {factors[0].not_negative(), factors[1].not_negative()};
}

Value extrude(Call& call) {
  const Sketch sketch = read_sketch(call, call["profile"]);
  const Vector3 direction =
      call.has("direction") ? inverse(sketch.frame())(unit(call["direction"].direction())) : Vector3{0, 0, 1};
  if (std::abs(direction.z) < angles::same)
    call.fail("the direction lies in the profile's plane, so the extrusion has no volume");
  const Vector3 rise = call["h"].not_zero() * direction;
  const ExtrudeOptions options{std::abs(rise.z), call["twist"].number(), top_scale(call["scale"]),
                               call["draft"].number()};
  if (std::abs(options.draft) > 89) call["draft"].reject("between -89 and 89 degrees");
  if (options.draft != 0 && (options.twist != 0 || options.scale != Vector2{1, 1})) {
    call.fail("an extrusion with a draft cannot also have a twist or a scale");
  }
  const Transform lean{.z = rise / options.height,
                       .origin = as_point(call["center"].boolean() ? -0.5 * rise : Vector3{})};
  return sketch.in_place(call.dag(), call.dag().placed(from_profile(call, options, sketch.profile), lean));
}

Value revolve(Call& call) {
  const double angle = call["angle"].number();
  if (angle == 0 || std::abs(angle) > 360) call["angle"].reject("between -360 and 360 degrees, and not zero");
  const Sketch sketch = read_sketch(call, call["profile"]);
  Geometry turned = from_profile(call, RevolveOptions{std::abs(angle)}, sketch.profile);
  if (angle < 0) turned = call.dag().placed(turned, rotation(angle, {0, 0, 1}));
  // A profile on a plane stays where it is.
  return sketch.plane ? call.dag().placed(turned, *sketch.plane * rotation(-90, {1, 0, 0})) : turned;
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
        call,
        Helix{path.field("r").positive(), path.field("pitch").positive(), path.field("turns").positive(),
              path.field("left").boolean(), path.field("upright").boolean()},
        call["profile"].profile());
  }
  const Path legs = read_path(path, Dimension::solid, call["closed"].boolean());
  const auto& settings = call.evaluator().settings();
  const Path way = bend > 0 ? with_bends(legs, bend, settings.faceting.tolerance, settings.cancellation) : legs;
  const Sketch sketch = read_sketch(call, call["profile"]);
  if (!sketch.plane) return from_profile(call, way, sketch.profile);
  const std::optional<Geometry> section = sketch.seen_from(call.dag(), starting_frame(legs.legs.front()));
  if (!section) call.fail("the path must start in the profile's plane, and square to it");
  if (way.closed()) call.fail("a closed path takes a profile that is not 'on' a plane");
  return from_profile(call, way, *section);
}

/// Each section stays where it is. Those on parallel planes, in order, are a loft with heights.
Geometry loft_in_place(const Call& call, bool smooth) {
  std::vector<Sketch> sketches;
  for (const Argument& section : call["profiles"].items()) sketches.push_back(read_sketch(call, section));
  if (std::ranges::none_of(sketches, [](const Sketch& sketch) { return sketch.plane.has_value(); }))
    call.fail("a loft needs either `heights` or a `guide`, or else profiles 'on' planes");
  Transform base = sketches.front().frame();
  if (dot(sketches[1].frame().origin - base.origin, base.z) < 0) base = base * rotation(180, {1, 0, 0});
  recipes::Loft upright{.smooth = smooth}, tilted{.smooth = smooth};
  std::vector<Geometry> level, own;
  for (const Sketch& sketch : sketches) {
    const double height = dot(sketch.frame().origin - base.origin, base.z);
    const std::optional<Geometry> seen = sketch.seen_from(call.dag(), base * translation({0, 0, height}));
    if (seen && (level.empty() || height > upright.heights.back() + limits::least_size)) {
      level.push_back(*seen);
      upright.heights.push_back(height);
    }
    own.push_back(sketch.profile);
    tilted.planes.push_back(sketch.frame());
  }
  if (level.size() < sketches.size()) return call.dag().construct(std::move(tilted), own, call.range());
  return call.dag().placed(call.dag().construct(std::move(upright), level, call.range()), base);
}

Value loft(Call& call) {
  if (call["profiles"].list().size() < 2) call["profiles"].reject("a list of at least 2 profiles");
  if (!call.has("heights") && !call.has("guide")) return loft_in_place(call, call["smooth"].boolean());
  if (call.has("heights") && call.has("guide")) call.fail("a loft needs either `heights` or a `guide`, and not both");
  std::vector<Geometry> sections;
  for (const Argument& section : call["profiles"].items()) sections.push_back(section.profile());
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

Value wrap(Call& call) {
  const Wrapping wrapping{call["r"].positive(), call["depth"].not_zero()};
  if (wrapping.radius + wrapping.depth < limits::least_size) call["depth"].reject("less deep than the radius");
  return from_profile(call, wrapping, call["profile"].profile());
}

/// What a recipe makes of the solid as it is seen from a plane, put back on that plane.
Geometry seen_on(const Call& call, Recipe recipe, const Argument& plane) {
  const Transform frame = read_plane(call, plane);
  const Geometry seen = call.dag().placed(call["s"].solid(), inverse(frame));
  return on_plane(call.dag(), call.dag().construct(std::move(recipe), std::array{seen}, call.range()), frame);
}

Value section(Call& call) {
  if (call["z"].value().number() == nullptr) return seen_on(call, recipes::Section{}, call["z"]);
  const Geometry lowered = call.dag().placed(call["s"].solid(), translation({0, 0, -call["z"].coordinate()}));
  return call.dag().construct(recipes::Section{}, std::array{lowered}, call.range());
}

Value project(Call& call) {
  if (call.has("plane")) return seen_on(call, recipes::Projection{}, call["plane"]);
  return call.dag().construct(recipes::Projection{}, std::array{call["s"].solid()}, call.range());
}

}  // namespace

BuiltinGroup sweep_builtins() {
  return {
      "From profiles to solids, and back",
      {
          {"extrude(profile, h, center = false, direction?, draft = 0, twist = 0, scale = 1)",
           "Carries a profile or a flat face the distance `h` along its normal, or along `direction`, and the other "
           "way if `h` is negative. The sides lean inward by `draft` degrees. Or else "
           "the "
           "top is turned counter-clockwise by `twist` degrees, and scaled about the z axis by one factor or two.",
           "extrude(rect(10, 10, center = true), 20, twist = 90, scale = 0.5)", extrude},
          {"revolve(profile, angle = 360)",
           "Stands a profile up, with its y as z, and turns it about the z axis. It may touch the axis, but not cross "
           "it. One on a plane turns about that plane's y axis.",
           "revolve(circle(2).translate([6, 0]), 270)", revolve},
          {"sweep(profile, path, closed = false, bend = 0)",
           "Carries a profile's origin along a `helix`, or along a path of points, arcs and curves in space. "
           "Corners are mitred, or bent with the radius `bend`. A profile on a plane starts from where it is.",
           "sweep(circle(1), [[0, 0, 0], [0, 0, 9], [9, 0, 9], [9, 9, 9]], bend = 3)", sweep},
          {"helix(r, pitch, turns, left = false, upright = true)",
           "A path for `sweep`, up the z axis from [`r`, 0, 0]. An `upright` profile stays in a plane through the "
           "axis, "
           "as a thread's does; any other is square to the path, as a spring's is.",
           "sweep(circle(0.5), helix(4, 2, 3, upright = false))", helix},
          {"loft(profiles, heights?, smooth = false, guide?)",
           "Joins each profile, at its height, to the next with straight lines, or passes one `smooth` surface through "
           "all. With a path as its `guide` instead, the profiles stand evenly along that, as in `sweep`. Profiles on "
           "planes need neither.",
           "loft([rect(10, 10, center = true), circle(3), circle(4)], [0, 8, 12])", loft},
          {"wrap(profile, r, depth)",
           "Wraps a profile's x round the z axis at the radius `r`, starting on +x, with its y as z, and raises it "
           "outward by `depth`, or inward for a negative one.",
           R"(cylinder(10, 9) + wrap(text("T", 6).translate([0, 1]), 10, 0.5))", wrap},
          {"section(s, z = 0)",
           "The profile in which a solid meets the level plane at `z`. Given a `plane` in place of that number, the "
           "profile lies on it.",
           "extrude(section(sphere(5), 3), 1)", section},
          {"project(s, plane?)", "A solid's shadow on z = 0 or on another plane, as a profile that lies there.",
           "extrude(project(block(4, 4, 4).rotate(30, [1, 1, 0])), 1)", project},
      }};
}

}  // namespace tenon
