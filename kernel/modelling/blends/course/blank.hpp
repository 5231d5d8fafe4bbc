#pragma once

#include <array>
#include <optional>
#include <vector>

#include "kernel/boundary/adjacency/adjacency.hpp"
#include "kernel/boundary/rays/ray_caster.hpp"
#include "kernel/modelling/blends/rolling/support.hpp"

namespace tenon::blending {

/// The solid that is to be blended. Its seams are gone, the edges that they split are whole again, and where it touches
/// itself each wedge of material has its own edge. Faces on one surface that look the same way go by the number of the
/// first. Edge e has the coedge 2e, which runs along it, and 2e + 1.
class Blank {
 public:
  struct Edge {
    SampledSpan span;
    std::array<Index, 2> faces;  ///< On its left and on its right.
    std::array<Index, 2> next;   ///< The coedge after each of its own.
    Bend bend = Bend::smooth;
    std::array<Index, 2> sources;  ///< The very faces of the B-rep.
  };

  /// The B-rep must outlive this. `resolution` is that of the design.
  Blank(const Adjacency& adjacency, double resolution);

  const Brep& brep() const { return brep_; }
  const std::vector<Edge>& edges() const { return edges_; }
  double tolerance() const { return tolerance_; }
  /// The share of the extent within which surfaces are the same.
  double resolution() const;
  double extent() const { return extent_; }

  const Edge& edge_of(Index coedge) const { return edges_[coedge / 2]; }
  Index left(Index coedge) const { return edge_of(coedge).faces[coedge % 2]; }
  Index right(Index coedge) const { return left(coedge ^ 1U); }
  Index next(Index coedge) const { return edge_of(coedge).next[coedge % 2]; }
  Point3 start(Index coedge) const { return edge_of(coedge).span.span().point(coedge % 2); }
  /// The unit direction in which it leaves its start.
  Vector3 departure(Index coedge) const;
  /// The coedges that leave the start of `first`, in order and beginning with it.
  std::vector<Index> fan(Index first) const;
  /// The sharp edge that leaves the start of a coedge the opposite way, with no kink in the edge or in its faces.
  std::optional<Index> continuation(Index coedge) const;
  /// Those that are an edge of the B-rep: one, or more where the solid touches itself.
  std::vector<Index> edges_along(const Adjacency& adjacency, EdgeId edge) const;

  Index face_count() const { return end_of(brep_.faces); }
  Support support(Index face) const { return {face, editing::oriented_surface(brep_.faces[face])}; }
  const std::vector<Index>& coedges_of(Index face) const { return coedges_[face]; }
  Index first_alike(Index face) const { return firsts_[face]; }
  /// Whether a point of a face's surface is on the face or on its border.
  bool covers(Index face, Point3 point) const;

 private:
  const Brep& brep_;
  RayCaster rays_;
  std::vector<Edge> edges_;
  std::vector<std::vector<Index>> coedges_;  ///< For each face.
  std::vector<Index> firsts_;                ///< Likewise.
  double extent_ = 0, tolerance_ = 0;
};

}  // namespace tenon::blending
