#include "kernel/modelling/offsets/fitted_slab.hpp"

#include <algorithm>
#include <map>
#include <utility>
#include <variant>
#include <vector>

#include "kernel/boundary/trimming/trimmed_face.hpp"
#include "kernel/csg/expression/composition.hpp"
#include "kernel/geometry/surfaces/parametrisation.hpp"
#include "kernel/modelling/offsets/apex.hpp"
#include "kernel/modelling/offsets/fence.hpp"
#include "kernel/modelling/offsets/lip_windows.hpp"
#include "kernel/modelling/offsets/parallel_surface.hpp"
#include "kernel/modelling/offsets/tool_boundary.hpp"

namespace tenon::editing {
namespace {

/// A stretch of the line of constant v that is an apex.
struct ApexSide {
  Interval u;
  double v = 0;
};

/// The part of a surface that a slab stands on. A side that its loops use twice is a seam.
struct Footprint {
  std::vector<std::variant<Span, ApexSide>> sides;
  std::vector<ToolBoundary::Uses> loops;  ///< With the face on their left, seen from outside the solid.

  EdgeId add(std::variant<Span, ApexSide> side) {
    sides.push_back(std::move(side));
    return EdgeId(sides.size() - 1);
  }
};

Footprint footprint_of(const Brep& brep, const TrimmedFace& face) {
  Footprint footprint;
  std::map<EdgeId, EdgeId> own_edges;
  for (const std::vector<Trim>& loop : face.loops()) {
    ToolBoundary::Uses& uses = footprint.loops.emplace_back();
    for (std::size_t index = 0; index < loop.size(); ++index) {
      const Coedge& coedge = brep[loop[index].coedge];
      if (!own_edges.contains(coedge.edge)) own_edges[coedge.edge] = footprint.add(brep.span(coedge.edge));
      uses.push_back({own_edges[coedge.edge], coedge.reversed});
      const Uv end = loop[index].points.back().at, next = loop[(index + 1) % loop.size()].points.front().at;
      if (is_apex(face.surface(), end.v))
        uses.push_back(
            {footprint.add(ApexSide{{std::min(end.u, next.u), std::max(end.u, next.u)}, end.v}), next.u < end.u});
    }
  }
  return footprint;
}

Footprint footprint_of(const Face& face, const Window& window) {
  const Surface& surface = face.surface;
  Footprint footprint;
  const auto side = [&](Iso iso, double constant) {
    if (iso == Iso::meridian || (constant > surface.south() && constant < surface.north()))
      return footprint.add(surface.isoline_span(iso, constant, range_of(window, other(iso))));
    return is_apex(surface, constant) ? footprint.add(ApexSide{window.u, constant}) : EdgeId();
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

/// Makes a slab of a footprint, the same on the moved surface, and a fence along each side between them.
class SlabMaker {
 public:
  SlabMaker(const Layer& layer, const Face& face, const ParallelSurfaces& surfaces)
      : layer_(layer),
        face_(face),
        base_{surfaces.base, face.reversed},
        moved_(surfaces.moved),
        accuracy_(fitting_accuracy(layer.adjacency.brep())),
        tool_(layer.adjacency.brep().tolerance) {}

  std::optional<Csg> over(const Footprint& footprint) && {
    std::vector<std::vector<bool>> ways(footprint.sides.size());
    for (const ToolBoundary::Uses& loop : footprint.loops) {
      for (const auto [side, reversed] : loop) ways[side.index].push_back(reversed);
    }
    for (std::size_t index = 0; index < ways.size(); ++index) {
      layer_.context.cancellation.check();
      const auto add = [&](const auto& side) { return add_side(side, ways[index].front(), ways[index].size() > 1); };
      if (!std::visit(add, footprint.sides[index])) return std::nullopt;
    }
    const auto is_edge = [](const auto& side) { return std::holds_alternative<Span>(side); };
    const Point3 point = std::get<Span>(*std::ranges::find_if(footprint.sides, is_edge)).point(0.5);
    const Vector3 reach = layer_.depth * outward_normal(base_, point);
    tool_.add_face(base_.surface, {point, -reach}, loops_along(footprint, feet_), !is_inward());
    tool_.add_face(moved_, {point + reach, reach}, loops_along(footprint, rails_), is_inward());
    return std::move(tool_).solid();
  }

 private:
  bool is_inward() const { return layer_.depth < 0; }

  static std::vector<ToolBoundary::Uses> loops_along(const Footprint& footprint, const std::vector<EdgeId>& edges) {
    std::vector<ToolBoundary::Uses> loops = footprint.loops;
    for (ToolBoundary::Uses& loop : loops) {
      for (ToolBoundary::Use& use : loop) use.edge = edges[use.edge.index];
      std::erase_if(loop, [](ToolBoundary::Use use) { return !use.edge; });
    }
    return loops;
  }

  bool add_side(const Span& edge, bool is_reversed, bool is_seam) {
    const std::optional<Fence> fence = fence_on(edge, base_, layer_.depth, accuracy_);
    if (!fence) return false;
    const EdgeId foot = feet_.emplace_back(tool_.add_edge(edge));
    const EdgeId rail = rails_.emplace_back(tool_.add_edge(fence->rail()));
    if (is_seam) return true;
    const EdgeId first = tool_.edge_between(tool_[foot].start, tool_[rail].start);
    const EdgeId last = tool_.edge_between(tool_[foot].end, tool_[rail].end);
    const Vector3 right = cross(edge.tangent(edge.parameter(0.5)), outward_normal(base_, edge.point(0.5)));
    tool_.add_face(fence->surface(), {edge.point(0.5), is_reversed ? -right : right},
                   {{{foot, false}, {last, false}, {rail, true}, {first, true}}}, is_reversed != is_inward());
    return true;
  }

  bool add_side(const ApexSide& side, bool is_reversed, bool /*is_seam*/) {
    const Surface& surface = face_.surface;
    const std::optional<Fence> fence =
        fence_at_apex(surface, side.u, side.v, face_.reversed ? -layer_.depth : layer_.depth, accuracy_);
    if (!fence) return false;
    feet_.emplace_back();
    const EdgeId rail = rails_.emplace_back(tool_.add_edge(fence->rail()));
    const double middle = (side.u.from + side.u.to) / 2;
    const Jet jet = surface.jet({middle, side.v});
    const VertexId apex = tool_.vertex_at(jet.point);
    const EdgeId first = tool_.edge_between(apex, tool_[rail].start), last = tool_.edge_between(apex, tool_[rail].end);
    tool_.add_face(fence->surface(),
                   {jet.point + fence->reach.value(middle), side.v > surface.south() ? jet.by_v : -jet.by_v},
                   {{{last, false}, {rail, true}, {first, true}}}, is_reversed != is_inward());
    return true;
  }

  const Layer& layer_;
  const Face& face_;  ///< Footprints are in the coordinates of its surface.
  Face base_;
  const Surface& moved_;
  double accuracy_;
  ToolBoundary tool_;
  std::vector<EdgeId> feet_, rails_;  ///< For each side. An apex has no foot.
};

}  // namespace

std::optional<Csg> fitted_slab(const Layer& layer, FaceId face, std::span<const CoedgeId> lips) {
  const Brep& brep = layer.adjacency.brep();
  const Face& own = brep[face];
  const TrimmedFace trimmed(brep, face);
  const std::optional<LipWindows> windows = lip_windows(layer, trimmed, lips);
  if (!windows) return std::nullopt;
  const std::optional<ParallelSurfaces> surfaces =
      parallel_surfaces(own.surface, windows->whole, own.reversed ? -layer.depth : layer.depth, fitting_accuracy(brep));
  if (!surfaces) return std::nullopt;
  std::vector<Footprint> footprints;
  if (!windows->hold_face) footprints.push_back(footprint_of(brep, trimmed));
  for (const Window& window : windows->parts) footprints.push_back(footprint_of(own, window));
  std::vector<Csg> slabs;
  for (const Footprint& footprint : footprints) {
    std::optional<Csg> slab = SlabMaker(layer, own, *surfaces).over(footprint);
    if (!slab) return std::nullopt;
    slabs.push_back(std::move(*slab));
  }
  return combined(Operation::unite, std::move(slabs));
}

}  // namespace tenon::editing
