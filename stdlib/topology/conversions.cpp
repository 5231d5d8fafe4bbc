#include "stdlib/topology/conversions.hpp"

#include "eval/dag/recipe.hpp"
#include "eval/evaluation/blaming.hpp"
#include "kernel/modelling/conversions/curved/curved_to_csg.hpp"
#include "kernel/modelling/conversions/to_csg.hpp"
#include "stdlib/groups.hpp"

namespace tenon {
namespace {

/// Each is a record, and takes far more memory than a cube of the tree.
constexpr std::size_t most_listed_cubes = 1'000'000;

Octree octree_of_subject(const Call& call, int deepest) {
  return octree_for(call["s"].solid(), call["depth"].whole(0, deepest), call.interpreter());
}

void add_cube(const Call& call, const Octree& octree, Octree::Cube cube, List& cubes) {
  if (cube.occupancy == Occupancy::empty) return;
  if (cubes.size() == most_listed_cubes) call.fail("this would list over a million cubes; take a smaller 'depth'");
  cubes.emplace_back(Record{{"corner", octree.point(cube.corner)},
                            {"size", octree.unit * cube.side},
                            {"full", cube.occupancy == Occupancy::full}});
}

Value list_octree(Call& call) {
  const Octree octree = octree_of_subject(call, deepest_octree);
  List cubes;
  for (const Octree::Cube cube : octree.cubes) add_cube(call, octree, cube, cubes);
  return cubes;
}

Value list_voxels(Call& call) {
  const Octree octree = octree_of_subject(call, deepest_grid);
  const VoxelGrid grid = voxels_of(octree);
  List cubes;
  auto voxel = grid.voxels.begin();
  for (std::uint16_t z = 0; z < grid.counts[2]; ++z) {
    for (std::uint16_t y = 0; y < grid.counts[1]; ++y) {
      for (std::uint16_t x = 0; x < grid.counts[0]; ++x) add_cube(call, octree, {{x, y, z}, 1, *voxel++}, cubes);
    }
  }
  return cubes;
}

Value volume_bounds(Call& call) {
  const Octree octree = octree_of_subject(call, deepest_octree);
  return Record{{"lower", octree.lower}, {"upper", octree.upper}};
}

}  // namespace

std::string script_for(Geometry solid, const Dag& dag, Evaluator& evaluator) {
  const Description description = blaming(solid.source, [&] {
    const Cancellation cancellation = evaluator.settings().cancellation;
    const auto facets = evaluator.polyhedron(solid);
    const bool is_curved = std::ranges::any_of(facets->faces, &Polyhedron::Face::approximate);
    if (is_curved && is_exact(*evaluator.brep(solid))) return curved_to_csg(*evaluator.brep(solid), cancellation);
    return to_csg(*facets, dag.node(solid.node).resolution, cancellation);
  });
  return "// Converted from a boundary by Tenon.\n" + script_of(description);
}

Octree octree_for(Geometry solid, int depth, Interpreter& interpreter) {
  Evaluator& evaluator = interpreter.evaluator();
  Octree octree =
      blaming(solid.source, [&] { return octree_of(*evaluator.csg(solid), depth, evaluator.settings().cancellation); });
  if (octree.approximation) {
    interpreter.warn(
        "flat facets stand in for this curved surface, so the cubes and the bounds are those of the facets",
        interpreter.dag().range(*octree.approximation ? *octree.approximation : solid.source));
  }
  return octree;
}

BuiltinGroup conversion_builtins() {
  return {
      "Conversions",
      {
          {"to_script(s)",
           "The text of a short script of primitives that makes a solid, such as an imported one. Its faces may lie on "
           "up to 256 planes, cylinders, cones, spheres and tori.",
           R"(to_script(import_mesh("examples/files/wedge.stl")))",
           [](Call& call) -> Value { return script_for(call["s"].solid(), call.dag(), call.evaluator()); }},
          {"octree(s, depth)",
           "The cubes that cover a solid when a cube around it is halved up to `depth` times, each as a record of its "
           "`corner`, its `size` and whether it is `full`.",
           "octree(sphere(4), 2)[0].size", list_octree},
          {"voxels(s, depth)", "The same as `octree`, with all cubes of the smallest size.",
           "len(voxels(sphere(4), 3))", list_voxels},
          {"volume_bounds(s, depth)",
           "A `lower` and an `upper` bound on the volume: that of the octree's full cubes, and that of all its cubes.",
           "volume_bounds(sphere(4), 5)", volume_bounds},
      }};
}

}  // namespace tenon
