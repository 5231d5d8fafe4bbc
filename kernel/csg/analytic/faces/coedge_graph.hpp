#pragma once

#include <vector>

#include "kernel/csg/analytic/edges/wireframe.hpp"

namespace tenon::analytic {

/// Edges linked into loops: a manifold boundary while it is being put together.
/// Edge e has the coedge 2e, which runs along its span with the left face, and the coedge 2e + 1.
class CoedgeGraph {
 public:
  struct Coedge {
    Index start = no_index;  ///< None once the edge has been joined to another.
    Index next = no_index, previous = no_index;
    SurfaceSide surface_side;
    Index face = no_index;
  };

  static constexpr Index partner(Index coedge) { return coedge ^ 1U; }

  std::vector<Point3> points;
  std::vector<Span> spans;  ///< For each edge.
  std::vector<Coedge> coedges;
  std::vector<Index> poles;  ///< The rising vertices at poles of free forms. No edge may run through one.
  double roughness = 0;      ///< As in a `Brep`.

  Span span(Index coedge) const { return coedge % 2 == 0 ? spans[coedge / 2] : spans[coedge / 2].reversed(); }
  Point3 start_point(Index coedge) const { return points[coedges[coedge].start]; }
  bool is_alive(Index coedge) const { return coedges[coedge].start != no_index; }

  /// The next coedge that leaves the same vertex.
  Index turn(Index coedge) const { return coedges[partner(coedge)].next; }

  /// The coedges of a loop, from `first` on.
  std::vector<Index> loop(Index first) const;

  /// The lowest coedge of each loop.
  std::vector<Index> loop_starts() const;

  std::vector<Span> spans_of(std::span<const Index> some) const;

  Index add_point(Point3 point);

  /// Gives the first coedge of a new edge, which is in no loop yet.
  Index add_edge(Span span, std::array<Index, 2> ends, Wedge faces);

  void link(Index coedge, Index next);

  /// Puts a vertex at the parameter t of a coedge's edge. Both its coedges keep their loops.
  void split_edge(Index coedge, double t);

  /// For an edge that no loop leads to any more.
  void forget_edge(Index coedge) { coedges[coedge].start = coedges[partner(coedge)].start = no_index; }

  /// Takes an edge out of its loops, which become one or two.
  void remove_edge(Index coedge);

  /// Removes each edge that has one face on both its sides.
  void remove_seams();

  /// If the loop of `first` has only two edges and no width, the first takes the second's place in the face beyond.
  void close_if_collapsed(Index first, double least_width);

  /// Gives each fan of faces its own vertex. Where several shared one, that place is added to `contacts`.
  void separate_fans(std::vector<Point3>& contacts);

  /// Removes each vertex at which just two edges meet that are parts of one smooth curve.
  void join_edges(double tolerance);
};

/// Links the edges into loops. Where the solid touches itself at a vertex, each fan of faces gets its own, and the
/// place is added to `contacts`.
CoedgeGraph graph_of(const Model& model, Wireframe frame, std::vector<Point3>& contacts);

}  // namespace tenon::analytic
