#include "kernel/csg/analytic/model/model.hpp"

#include "kernel/base/support/parallel.hpp"
#include "kernel/base/tolerances/facets.hpp"
#include "kernel/csg/analytic/model/free_carriers.hpp"
#include "kernel/geometry/surfaces/surface_table.hpp"

namespace tenon::analytic {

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
    for (Patch& patch : boundaries[primitive].patches) {
      cancellation.check();
      patch.box = common(grown(patch.box, margins::pair * model.tolerance), world);
      if (patch.box.empty()) continue;
      patch.primitive = primitive;
      model.patches.push_back(std::move(patch));
    }
    for (Span& edge : boundaries[primitive].edges) model.edges.push_back({std::move(edge), primitive});
    boundaries[primitive] = {};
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
