#pragma once

#include <vector>

#include "kernel/base/support/ray.hpp"
#include "kernel/boundary/adjacency/adjacency.hpp"
#include "kernel/modelling/context.hpp"

namespace tenon::editing {

/// The points on one side of a boundary that are within some distance of it. Each has its nearest point in a face, on
/// an edge or at a vertex, so the layer is the union of a slab on each face and of joints in the gaps between them.
struct Layer {
  const Adjacency& adjacency;
  double depth = 0;           ///< Out of the solid if positive.
  std::vector<bool> is_open;  ///< For each face, whether it is left bare.
  std::vector<bool> goes_on;  ///< For each face, whether its layer goes straight on to an open face beside it.
  ConstructionContext context;
};

/// Whether the layer on such a surface goes on to a flat opening. The offsets of a plane or a cone are only moved
/// copies of it, so that none turns inside out, and that of a free form is tested.
bool goes_on(const Surface& surface);

struct Openings {
  std::vector<FaceId> faces;
  std::vector<FaceId> rounded_walls;  ///< They end in a round, though surfaces of their kind go on.
};

/// The layer on the true faces of a B-rep.
Layer true_layer(const Adjacency& adjacency, const Openings& open, double depth, ConstructionContext context);

/// The solid plus or minus the pieces of its layer.
Csg with_layer(Csg solid, std::vector<Csg> pieces, double depth);

/// Whether the coedge's own face is open.
bool is_open(const Layer& layer, CoedgeId coedge);

/// Rising shares of an edge, from just after its start to just before its end, between which it turns very little.
std::vector<double> shares_along(const Span& edge);

/// The degrees by which a gap opens beside the slab on a coedge's face, or zero. At an open face it reaches as far as
/// that.
double gap_degrees(const Layer& layer, CoedgeId coedge, double share = 0.5);

/// The least and the most of those along the coedge.
Interval gap_range(const Layer& layer, CoedgeId coedge);

/// The coedges that have a joint. One between two slabs serves both.
std::vector<CoedgeId> gaps_along(const Layer& layer, EdgeId edge);

/// Whether that joint is a lip, which continues the layer under a face on to an open face beside it.
bool has_lip(const Layer& layer, CoedgeId coedge);

/// Whether a gap opens along the edge that is filled with a round.
bool has_round(const Layer& layer, EdgeId edge);

}  // namespace tenon::editing
