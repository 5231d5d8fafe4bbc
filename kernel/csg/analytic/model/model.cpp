#include "kernel/csg/analytic/model/model.hpp"

#include <utility>

#include "kernel/base/support/parallel.hpp"
#include "kernel/base/tolerances/facets.hpp"
#include "kernel/csg/analytic/model/free_carriers.hpp"
#include "kernel/geometry/surfaces/surface_table.hpp"

namespace tenon::analytic {
namespace {

/// Leaves out the patches that lie outside the world.
void add_boundary(Model& model, PrimitiveBoundary boundary, Index primitive, Cancellation cancellation) {
  std::vector<Index> numbers;
  for (Patch& patch : boundary.patches) {
    cancellation.check();
    patch.box = common(grown(patch.box, margins::pair * model.tolerance), model.world);
    patch.primitive = primitive;
    numbers.push_back(patch.box.empty() ? no_index : end_of(model.patches));
    if (!patch.box.empty()) model.patches.push_back(std::move(patch));
  }
  model.roughness = std::max(model.roughness, boundary.roughness);
  for (std::size_t edge = 0; edge < boundary.edges.size(); ++edge) {
    std::optional<Declaration> declaration;
    if (!boundary.declarations.empty()) {
      declaration = boundary.declarations[edge];
      for (Index& patch : declaration->patches) patch = numbers[patch];
      if (std::ranges::count(declaration->patches, no_index) > 0) continue;
    }
    model.edges.push_back({std::move(boundary.edges[edge]), primitive, declaration});
  }
}

}  // namespace

Model model_of(const Csg& csg, const Box& world, double extent, Resolution resolution, Cancellation cancellation) {
  Model model{.world = world, .extent = extent, .tolerance = resolution.points * extent, .formula = formula_of(csg)};
  std::vector<PrimitiveBoundary> boundaries(csg.primitives.size());
  model.interiors.resize(boundaries.size());
  const double mesh_resolution = tolerances::flatness(std::min(resolution.points, csg.resolution));
  parallel_chunks(boundaries.size(), 32, [&](std::size_t begin, std::size_t end) {
    cancellation.check();
    for (std::size_t index = begin; index < end; ++index) {
      if (!overlap(bounds(*csg.primitives[index].shape, csg.primitives[index].placement), world)) continue;
      boundaries[index] =
          primitive_boundary(csg.primitives[index], csg.resolution, mesh_resolution, model.tolerance, cancellation);
      model.interiors[index] = Interior(csg.primitives[index], boundaries[index]);
    }
  });

  for (Index primitive = 0; primitive < boundaries.size(); ++primitive) {
    model.sources.push_back(csg.primitives[primitive].source);
    add_boundary(model, std::exchange(boundaries[primitive], {}), primitive, cancellation);
  }
  SurfaceTable table(resolution.surfaces, extent);
  const FreeCarriers carriers(model.patches, csg.resolution, resolution.surfaces * extent, cancellation);
  for (Index index = 0; index < model.patches.size(); ++index) {
    cancellation.check();
    Patch& patch = model.patches[index];
    const FreeCarriers::Carrier* carrier = carriers.of(index);
    const SignedSurface surface = table.intern(carrier != nullptr ? carrier->surface : patch.own_surface);
    patch.surface = surface.index;
    patch.inward = (patch.inward != surface.flipped) != (carrier != nullptr && carrier->is_flipped);
  }
  model.surfaces = std::move(table).surfaces();
  return model;
}

}  // namespace tenon::analytic
