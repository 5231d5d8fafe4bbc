#include <array>

#include "eval/dag/recipe.hpp"
#include "kernel/base/tolerances/policy.hpp"
#include "kernel/modelling/local_edits/extrude_to.hpp"
#include "kernel/modelling/offsets/thicken_skin.hpp"
#include "stdlib/groups.hpp"
#include "stdlib/planes.hpp"

namespace tenon {
namespace {

/// A number is a height over the place that the parameters give.
Point3 surface_point(const Argument& value, double u, double v) {
  if (value.value().list() != nullptr) return value.point3();
  if (value.value().number() == nullptr) value.reject("a height or a point");
  return {u, v, value.coordinate()};
}

/// A range as a function of the share of it.
auto parameter_range(const Argument& argument) {
  const Range* range = argument.value().range();
  if (range == nullptr || range->first >= range->last || range->step)
    argument.reject("a rising range without a step, such as 0..10");
  return [first = range->first, last = range->last](double share) { return std::lerp(first, last, share); };
}

editing::Patch patch_of(const Call& call) {
  return [surface = call["surface"], u = parameter_range(call["u"]), v = parameter_range(call["v"])](double across,
                                                                                                     double up) {
    return surface_point(surface({u(across), v(up)}), u(across), v(up));
  };
}

editing::PointGrid surface_grid(const Call& call) {
  const Argument surface = call["surface"];
  const auto u = parameter_range(call["u"]), v = parameter_range(call["v"]);
  if (surface.value().function() != nullptr) {
    editing::SampledPatch patch = editing::sampled(patch_of(call), call.evaluator().settings().faceting);
    if (!patch.is_fine_enough) call.warn("even 512 steps each way do not follow this surface within the tolerance");
    return std::move(patch.grid);
  }
  if (surface.value().list() == nullptr || surface.list().size() < 2)
    surface.reject("a function, or a list of at least 2 rows");
  const std::vector<Argument> rows = surface.items();
  editing::PointGrid grid;
  for (const Argument& row : rows) {
    const std::vector<Argument> items = row.items();
    if (items.size() < 2 || (!grid.empty() && items.size() != grid.front().size())) {
      row.reject("a row of at least 2 items, and as long as the others");
    }
    const double up = v(static_cast<double>(grid.size()) / static_cast<double>(rows.size() - 1));
    std::vector<Point3>& points = grid.emplace_back();
    for (const Argument& item : items) {
      points.push_back(
          surface_point(item, u(static_cast<double>(points.size()) / static_cast<double>(items.size() - 1)), up));
    }
  }
  return grid;
}

/// Gives a sheet its true faces when a B-rep is wanted. The script's function cannot be called by then, so this keeps
/// samples of it.
recipes::Edit skinning(TiledSamples samples, editing::PointGrid grid, double from, double to) {
  std::vector<double> arguments{from, to};
  for (const Point3 point : samples.points) arguments.insert(arguments.end(), {point.x, point.y, point.z});
  return {"thicken", std::move(arguments),
          [samples = std::move(samples), grid = std::move(grid), from, to](std::span<const Csg> operands,
                                                                           const ConstructionContext& context) {
            Csg sheet = operands.front();
            std::optional<Skin> skin =
                context.purpose == Purpose::exact ? editing::sheet_skin(samples, grid, from, to) : std::nullopt;
            if (!skin) return sheet;
            shapes::Mesh mesh = std::get<shapes::Mesh>(*sheet.primitives.front().shape);
            mesh.approximate = true;
            mesh.skin = std::make_shared<const Skin>(std::move(*skin));
            sheet.primitives.front().shape = std::make_shared<const Shape>(std::move(mesh));
            return sheet;
          }};
}

Value thicken(Call& call) {
  const double thickness = call["thickness"].not_zero();
  const double from = call["center"].boolean() ? -std::abs(thickness) / 2 : std::min(thickness, 0.0);
  const double to = from + std::abs(thickness);
  editing::PointGrid grid = surface_grid(call);
  const auto& settings = call.evaluator().settings();
  const Geometry facets =
      call.dag().solid(editing::thickened(grid, from, to, settings.faceting, settings.cancellation), call.range());
  if (call["surface"].value().function() == nullptr) return facets;
  std::optional<TiledSamples> samples = editing::smooth_samples(patch_of(call));
  if (!samples) return facets;
  return call.dag().construct(skinning(std::move(*samples), std::move(grid), from, to), std::array{facets},
                              call.range());
}

Value extrude_to(Call& call) {
  const Sketch sketch = read_sketch(call, call["profile"]);
  const Transform into = inverse(sketch.frame());
  const Vector3 direction = call.has("direction") ? into(unit(call["direction"].direction())) : Vector3{0, 0, 1};
  if (std::abs(direction.z) < angles::same) call["direction"].reject("a direction that leaves the profile's plane");
  const double level = call["z"].coordinate(), way = direction.z > 0 ? 1 : -1;
  const Geometry target = call["s"].solid();
  // Seen from the profile: its plane is z = 0, and the column rises.
  const Transform view{.z = {0, 0, way}, .origin = {0, 0, -way * level}};
  const Geometry seen = call.dag().placed(target, view * into);
  const Box box = bounds(*call.evaluator().csg(seen, Purpose::mesh));
  if (box.empty() || box.max.z <= 0) call.fail("the solid does not lie in that direction from the profile");
  const double reach = std::isinf(box.max.z) ? 1e4 : 1.25 * box.max.z;
  const Geometry column =
      call.dag().placed(call.dag().construct(ExtrudeOptions{reach}, std::array{sketch.profile}, call.range()),
                        {.z = view(direction) / std::abs(direction.z)});
  const recipes::Edit edit{"extrude_to", {}, [](std::span<const Csg> operands, const ConstructionContext& context) {
                             return editing::up_to_nearest_faces(operands[0], operands[1], context);
                           }};
  return call.dag().placed(call.dag().construct(edit, std::array{column, seen}, call.range()),
                           sketch.frame() * inverse(view));
}

}  // namespace

BuiltinGroup sheet_builtins() {
  return {"Solids from surfaces",
          {
              {"thicken(surface, thickness, u = 0..1, v = 0..1, center = false)",
               "A sheet on a surface, which is a function of `u` and `v` or a list of rows. Either gives points, or "
               "heights over x = u and y = v. The sheet grows along the normal, or to both sides with `center`.",
               "thicken((x, y) => x * y / 20, 1, u = -5..5, v = -5..5)", thicken},
              {"extrude_to(profile, s, z = 0, direction?)",
               "Extrudes a profile from the height `z` over its plane up to the nearest faces of a solid, along its "
               "normal or `direction`. All of it must meet the solid.",
               "extrude_to(circle(2), sphere(5).translate([0, 0, 9]))", extrude_to},
          }};
}

}  // namespace tenon
