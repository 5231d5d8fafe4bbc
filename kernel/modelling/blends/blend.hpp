#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "kernel/base/support/errors.hpp"
#include "kernel/boundary/adjacency/adjacency.hpp"
#include "kernel/modelling/blends/rolling/station.hpp"

// A fillet is what a ball leaves that rolls along an edge, touching both faces. Unlike other edits, a blend is made on
// the boundary itself and not by a Boolean, since it is tangent to its neighbours, and nothing should have to find that
// out again by arithmetic.
//
//   rolling/   the surface between two supports: a *strip*, in closed form or marched
//   course/    which strips the blends run along, and how they end and meet
//   trimming/  which curves bound the old and the new faces, and the checks on the result

namespace tenon::blending {

/// An edge to be blended.
struct Request {
  CoedgeId coedge;
  /// A chamfer's distances on its left and its right, or a fillet's radii at the start and the end of its chain.
  std::array<double, 2> sizes{};
};

struct Blended {
  Brep brep;
  std::vector<Point3> short_stops;  ///< Corners that no ball can roll round. A fillet ends flat before each.
};

/// What a refusal tells. The largest size that fits takes about ten more attempts to find.
enum class Advice : std::uint8_t { none, largest_fit };

/// The solid with some sharp edges blended, and all that continue them smoothly. `resolution` is the design's. Sizes
/// that do not fit are a `GeometryError`, which names the edge.
Blended blended(const Adjacency& adjacency, std::span<const Request> requests, BlendKind kind, double resolution,
                Advice advice = Advice::largest_fit, Cancellation cancellation = {});

}  // namespace tenon::blending
