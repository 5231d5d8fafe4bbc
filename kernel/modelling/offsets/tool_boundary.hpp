#pragma once

#include <optional>
#include <vector>

#include "kernel/boundary/brep/brep.hpp"
#include "kernel/csg/expression/csg.hpp"

namespace tenon::editing {

/// Puts a tool together from its edges and faces. As a B-rep leaf it may have trimmed faces, which no skin can.
class ToolBoundary {
 public:
  /// An edge as a loop runs along it.
  struct Use {
    EdgeId edge;
    bool reversed = false;
  };
  using Uses = std::vector<Use>;

  /// A point of a face, and a direction there that leads out of the tool.
  struct Outward {
    Point3 point;
    Vector3 way;
  };

  explicit ToolBoundary(double tolerance) { brep_.tolerance = tolerance; }

  /// Points that coincide share a vertex.
  VertexId vertex_at(Point3 point);
  /// The span must run forward.
  EdgeId add_edge(const Span& span);
  /// The straight edge from one vertex to another, which is made only once.
  EdgeId edge_between(VertexId start, VertexId end);
  const Edge& operator[](EdgeId edge) const { return brep_[edge]; }

  /// The outer loop comes first. The loops have the face on their left, or on their right if they run `backward`.
  void add_face(const Surface& surface, Outward outward, std::vector<Uses> loops, bool backward);

  /// Nothing if the faces bound no solid.
  std::optional<Csg> solid() &&;

 private:
  Brep brep_;
};

}  // namespace tenon::editing
