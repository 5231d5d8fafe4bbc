#pragma once

#include <array>
#include <stdexcept>
#include <string>
#include <vector>

#include "kernel/base/support/id.hpp"
#include "kernel/geometry/surfaces/surface.hpp"

namespace tenon {

/// Faces as another program gives them. They need not share their edges, have seams, mark their outer loops, or all
/// face the same way.
struct FaceSet {
  struct Edge {
    Span span;  ///< From the first end to the second. It may run backward.
    std::array<Index, 2> ends{};
  };
  /// Its coedges, in any order: twice the number of an edge, plus one where it runs against that.
  using Loop = std::vector<Index>;
  struct Face {
    Surface surface;
    bool reversed = false;  ///< The surface's normal points into the solid.
    std::vector<Loop> loops;
  };

  std::vector<Point3> points;
  std::vector<Edge> edges;
  std::vector<Face> faces;

  /// Adds the image of another set under a map that keeps angles.
  void append(const FaceSet& other, const Transform& map);

  Index start(Index coedge) const { return edges[coedge / 2].ends[coedge % 2]; }
  Index end(Index coedge) const { return start(coedge ^ 1U); }
  Span span(Index coedge) const { return coedge % 2 == 0 ? edges[coedge / 2].span : edges[coedge / 2].span.reversed(); }
};

/// The same loop the other way round.
void turn_round(FaceSet::Loop& loop);

/// Why some faces bound no solid. The message is written for the user.
struct SewingFailure : std::runtime_error {
  SewingFailure(const std::string& message, Index at) : std::runtime_error(message), face(at) {}

  Index face;  ///< Of the set, at the place; or `no_index`.
};

}  // namespace tenon
