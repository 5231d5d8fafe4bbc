#include "kernel/modelling/offsets/fitted_slab.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <utility>
#include <vector>

#include "kernel/boundary/trimming/trimmed_face.hpp"
#include "kernel/csg/expression/composition.hpp"
#include "kernel/geometry/surfaces/parametrisation.hpp"
#include "kernel/modelling/offsets/fence.hpp"
#include "kernel/modelling/offsets/lip_windows.hpp"
#include "kernel/modelling/offsets/parallel_surface.hpp"
#include "kernel/modelling/offsets/tool_boundary.hpp"

namespace tenon::editing {
namespace {

/// The part of a surface that a slab stands on. An edge that its loops use twice is a seam.
struct Footprint {
  std::vector<Span> edges;
  std::vector<ToolBoundary::Uses> loops;  ///< With the face on their left, seen from outside the solid.
};

Footprint footprint_of(const Brep& brep, FaceId face) {
  Footprint footprint;
  std::map<EdgeId, EdgeId> own_edges;
  for (Index loop = 0; loop < brep[face].loop_count; ++loop) {
    ToolBoundary::Uses& uses = footprint.loops.emplace_back();
    brep.each_coedge(LoopId(brep[face].first_loop.index + loop), [&](CoedgeId coedge) {
      const auto [entry, is_new] = own_edges.try_emplace(brep[coedge].edge, footprint.edges.size());
      if (is_new) footprint.edges.push_back(brep.span(brep[coedge].edge));
      uses.push_back({entry->second, brep[coedge].reversed});
    });
  }
  return footprint;
}

Footprint footprint_of(const Face& face, const Window& window) {
  const Surface& surface = face.surface;
  Footprint footprint;
  const auto side = [&](Iso iso, double constant) {
    if (iso == Iso::parallel && (constant <= surface.south() || constant >= surface.north())) return EdgeId();
    footprint.edges.push_back(surface.isoline_span(iso, constant, range_of(window, other(iso))));
    return EdgeId(footprint.edges.size() - 1);
  };
  const EdgeId south = side(Iso::parallel, window.v.from), west = side(Iso::meridian, window.u.from);
  const EdgeId north = goes_all_round(surface, window, Iso::parallel) ? south : side(Iso::parallel, window.v.to);
  const EdgeId east = goes_all_round(surface, window, Iso::meridian) ? west : side(Iso::meridian, window.u.to);
  ToolBoundary::Uses loop{
      {south, face.reversed}, {east, face.reversed}, {north, !face.reversed}, {west, !face.reversed}};
  std::erase_if(loop, [](ToolBoundary::Use use) { return !use.edge; });
  if (face.reversed) std::ranges::reverse(loop);
  footprint.loops = {loop};
  return footprint;
}

/// The footprint, the same on the moved surface, and a fence along each edge between them.
std::optional<Csg> slab_over(const Layer& layer, const Face& face, const Footprint& footprint, const Surface& moved) {
  const Brep& brep = layer.adjacency.brep();
  const bool is_inward = layer.depth < 0;
  std::vector<std::vector<bool>> uses(footprint.edges.size());
  for (const ToolBoundary::Uses& loop : footprint.loops) {
    for (const auto [edge, reversed] : loop) uses[edge.index].push_back(reversed);
  }
  ToolBoundary tool(brep.tolerance);
  std::vector<std::array<EdgeId, 2>> copies;
  for (std::size_t index = 0; index < footprint.edges.size(); ++index) {
    layer.context.cancellation.check();
    const Span& edge = footprint.edges[index];
    const std::optional<Fence> fence = fence_on(edge, face, layer.depth, fitting_accuracy(brep));
    if (!fence) return std::nullopt;
    const EdgeId foot = tool.add_edge(edge), rail = tool.add_edge(fence->rail());
    copies.push_back({foot, rail});
    if (uses[index].size() > 1) continue;
    const EdgeId first = tool.edge_between(tool[foot].start, tool[rail].start);
    const EdgeId last = tool.edge_between(tool[foot].end, tool[rail].end);
    const bool is_reversed = uses[index].front();
    const Vector3 right = cross(edge.tangent(edge.parameter(0.5)), outward_normal(face, edge.point(0.5)));
    tool.add_face(fence->surface(), {edge.point(0.5), is_reversed ? -right : right},
                  {{{foot, false}, {last, false}, {rail, true}, {first, true}}}, is_reversed != is_inward);
  }
  const auto loops_at = [&](std::size_t level) {
    std::vector<ToolBoundary::Uses> loops = footprint.loops;
    for (ToolBoundary::Uses& loop : loops) {
      for (ToolBoundary::Use& use : loop) use.edge = copies[use.edge.index][level];
    }
    return loops;
  };
  const Point3 point = footprint.edges.front().point(0.5);
  const Vector3 reach = layer.depth * outward_normal(face, point);
  tool.add_face(face.surface, {point, -reach}, loops_at(0), !is_inward);
  tool.add_face(moved, {point + reach, reach}, loops_at(1), is_inward);
  return std::move(tool).solid();
}

}  // namespace

std::optional<Csg> fitted_slab(const Layer& layer, FaceId face, std::span<const CoedgeId> lips) {
  const Brep& brep = layer.adjacency.brep();
  const Face& own = brep[face];
  const std::optional<LipWindows> windows = lip_windows(layer, TrimmedFace(brep, face), lips);
  if (!windows) return std::nullopt;
  const std::optional<ParallelSurfaces> surfaces =
      parallel_surfaces(own.surface, windows->whole, own.reversed ? -layer.depth : layer.depth, fitting_accuracy(brep));
  if (!surfaces) return std::nullopt;
  std::vector<Footprint> footprints;
  if (!windows->hold_face) footprints.push_back(footprint_of(brep, face));
  for (const Window& window : windows->parts) footprints.push_back(footprint_of(own, window));
  std::vector<Csg> slabs;
  for (const Footprint& footprint : footprints) {
    std::optional<Csg> slab = slab_over(layer, {surfaces->base, own.reversed}, footprint, surfaces->moved);
    if (!slab) return std::nullopt;
    slabs.push_back(std::move(*slab));
  }
  return combined(Operation::unite, std::move(slabs));
}

}  // namespace tenon::editing
