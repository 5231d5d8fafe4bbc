#include "kernel/modelling/offsets/fitted_offset.hpp"

#include <algorithm>
#include <utility>
#include <variant>
#include <vector>

#include "kernel/boundary/rays/indexed_brep.hpp"
#include "kernel/csg/analytic/attempts.hpp"
#include "kernel/csg/analytic/stand_ins.hpp"
#include "kernel/geometry/surfaces/tiling.hpp"
#include "kernel/modelling/edit_tools/free_forms.hpp"
#include "kernel/modelling/offsets/depth_check.hpp"
#include "kernel/modelling/offsets/fitted_slab.hpp"
#include "kernel/modelling/offsets/layer_joints.hpp"
#include "kernel/modelling/offsets/pipe.hpp"
#include "kernel/modelling/offsets/slab.hpp"

namespace tenon::editing {
namespace {

/// The tiles of the tools' free forms measure the time that their sections take, at a few milliseconds each.
/// A word of text or a few turns of a thread have this many.
constexpr std::size_t most_tiles = 5000;

/// Each edge may bring a round, even if that has no tiles.
constexpr std::size_t most_fitted_edges = 1000;

std::size_t count_tiles(const Csg& tool) {
  std::size_t count = 0;
  for (const Primitive& primitive : tool.primitives) {
    const auto* leaf = std::get_if<shapes::Boundary>(primitive.shape.get());
    if (leaf == nullptr) {
      ++count;
      continue;
    }
    for (const Face& face : leaf->solid->brep.faces)
      count += is_free(face) ? face.surface.tiling()->tiles_in(Box::everything()).size() : 1;
  }
  return count;
}

std::optional<Csg> slab_of_any_kind(const Layer& layer, FaceId face, std::span<const CoedgeId> lips) {
  const Brep& brep = layer.adjacency.brep();
  if (is_free(brep[face]) || !lips.empty()) return fitted_slab(layer, face, lips);
  Slab plain = slab_on(brep, face, layer.depth);
  if (!plain.overhangs) return std::move(plain.solid);
  return fitted_slab(layer, face, {});
}

std::optional<std::vector<Csg>> fitted_pieces(const Layer& layer) {
  const Brep& brep = layer.adjacency.brep();
  std::vector<Csg> pieces;
  std::size_t tiles = 0;
  const auto add = [&](std::optional<Csg> piece) {
    layer.context.cancellation.check();
    if (!piece) return false;
    tiles += count_tiles(pieces.emplace_back(std::move(*piece)));
    return tiles <= most_tiles;
  };
  std::vector<std::vector<CoedgeId>> lips(brep.faces.size());
  std::vector<CoedgeId> pipes;
  for (std::size_t edge = 0; edge < brep.edges.size(); ++edge) {
    if (std::optional<Csg> joint = joint_along(layer, EdgeId(edge))) {
      pieces.push_back(std::move(*joint));
      continue;
    }
    for (const CoedgeId coedge : gaps_along(layer, EdgeId(edge)))
      (has_lip(layer, coedge) ? lips[brep.face_of(coedge).index] : pipes).push_back(coedge);
  }
  for (std::size_t face = 0; face < brep.faces.size(); ++face) {
    if (!layer.is_open[face] && !add(slab_of_any_kind(layer, FaceId(face), lips[face]))) return std::nullopt;
  }
  for (const CoedgeId coedge : pipes) {
    if (!add(pipe_beside(layer, coedge))) return std::nullopt;
  }
  for (std::size_t vertex = 0; vertex < brep.vertices.size(); ++vertex)
    pieces.push_back(joint_at(layer, VertexId(vertex)));
  return pieces;
}

}  // namespace

std::optional<Brep> fitted_offset(const Csg& solid, const Brep& brep, const Openings& open, double depth,
                                  const ConstructionContext& context) {
  if (brep.is_fallback || !is_exact(brep) || brep.edges.size() > most_fitted_edges) return std::nullopt;
  const Adjacency adjacency(brep);
  const Layer layer = true_layer(adjacency, open, depth, context);
  std::optional<std::vector<Csg>> pieces = fitted_pieces(layer);
  if (!pieces) return std::nullopt;
  // Facets of the tools would be of no use, so the evaluator is not let fall back on them.
  Effort effort;
  std::variant<Brep, analytic::Failure> outcome = analytic::attempt_boundary(
      analytic::with_free_facets(with_layer(solid, std::move(*pieces), depth)), effort, context.cancellation);
  Brep* found = std::get_if<Brep>(&outcome);
  if (found == nullptr || !keeps_depth(layer, *found)) return std::nullopt;
  return std::move(*found);
}

}  // namespace tenon::editing
