#pragma once

#include <vector>

#include "kernel/base/support/id.hpp"
#include "kernel/base/tolerances/policy.hpp"
#include "kernel/geometry/curves/curve.hpp"
#include "kernel/geometry/surfaces/surface.hpp"

namespace tenon {

using VertexId = Id<struct VertexTag>;
using CurveId = Id<struct CurveTag>;
using EdgeId = Id<struct EdgeTag>;
using CoedgeId = Id<struct CoedgeTag>;
using LoopId = Id<struct LoopTag>;
using FaceId = Id<struct FaceTag>;
using ShellId = Id<struct ShellTag>;

struct Vertex {
  Point3 point;
};

/// A closed edge starts and ends at one vertex. An edge has two coedges, or more where the solid touches itself.
struct Edge {
  VertexId start, end;
  CurveId curve;  ///< None for a straight edge. Otherwise it runs from `start` to `end` with a rising parameter.
  /// It lies this near its faces, and ends this near its vertices. Zero leaves that to the B-rep: see `tolerance_of`.
  double tolerance = 0;
};

/// The use of an edge by a loop. Its face lies to the left, seen from outside.
struct Coedge {
  EdgeId edge;
  bool reversed = false;  ///< It runs from the edge's end to its start.
  CoedgeId next;          ///< In its loop.
  CoedgeId partner;       ///< Runs back along the same edge, on the other side of a wedge of material.
  LoopId loop;
};

struct Loop {
  CoedgeId first;
  FaceId face;
};

/// A maximal connected part of a surface. One that closes on itself or covers a pole is cut open by a seam: an edge
/// that its outer loop uses twice. So every face is a disc with holes, also in the coordinates of its surface.
struct Face {
  Surface surface;
  bool reversed = false;  ///< The surface's normal points into the solid.
  LoopId first_loop;      ///< The outer loop. The holes follow it.
  Index loop_count = 0;
  SourceId source;
  bool approximate = false;  ///< A facet that stands in for part of a curved surface.
  ShellId shell;
};

/// Faces that are connected through partners: the outside of a lump, or a void.
struct Shell {
  std::vector<FaceId> faces;
};

/// The boundary of a solid, as both evaluators give it. `brep[id]` is the element with that id.
struct Brep {
  std::vector<Vertex> vertices;
  std::vector<Span> curves;
  std::vector<Edge> edges;
  std::vector<Coedge> coedges;
  std::vector<Loop> loops;
  std::vector<Face> faces;
  std::vector<Shell> shells;
  std::vector<Point3> contacts;  ///< Known places where the boundary touches itself without a shared edge or vertex.
  double tolerance = 0;          ///< Points that are nearer than this were taken for one.
  double roughness = 0;          ///< Edges that come from a file may be this far from their faces, if that is more.
  bool is_fallback = false;      ///< Some true surfaces could not be resolved, so their facets stand in.

  const Vertex& operator[](VertexId id) const { return vertices[id.index]; }
  const Span& operator[](CurveId id) const { return curves[id.index]; }
  const Edge& operator[](EdgeId id) const { return edges[id.index]; }
  const Coedge& operator[](CoedgeId id) const { return coedges[id.index]; }
  const Loop& operator[](LoopId id) const { return loops[id.index]; }
  const Face& operator[](FaceId id) const { return faces[id.index]; }
  const Shell& operator[](ShellId id) const { return shells[id.index]; }

  VertexId start(CoedgeId id) const {
    const Coedge& coedge = (*this)[id];
    return coedge.reversed ? (*this)[coedge.edge].end : (*this)[coedge.edge].start;
  }
  VertexId end(CoedgeId id) const {
    const Coedge& coedge = (*this)[id];
    return coedge.reversed ? (*this)[coedge.edge].start : (*this)[coedge.edge].end;
  }
  FaceId face_of(CoedgeId id) const { return (*this)[(*this)[id].loop].face; }

  /// An edge's own tolerance, or else as far as the welding of its vertices may have moved it.
  double tolerance_of(EdgeId id) const {
    return (*this)[id].tolerance > 0 ? (*this)[id].tolerance : margins::box * tolerance;
  }

  /// The geometry of an edge, and of a coedge in its own direction.
  Span span(EdgeId id) const;
  Span span(CoedgeId id) const;

  /// The spans of all the coedges of a face.
  std::vector<Span> boundary(FaceId id) const;

  /// Calls `visit(CoedgeId)` around a loop, or around each loop of a face.
  template <typename Visit>
  void each_coedge(LoopId loop, const Visit& visit) const {
    const CoedgeId first = (*this)[loop].first;
    CoedgeId coedge = first;
    do {
      visit(coedge);
      coedge = (*this)[coedge].next;
    } while (coedge != first);
  }
  template <typename Visit>
  void each_coedge(FaceId id, const Visit& visit) const {
    const Face& face = (*this)[id];
    for (Index loop = 0; loop < face.loop_count; ++loop) each_coedge(LoopId(face.first_loop.index + loop), visit);
  }
};

/// Fills `shells` and each face's `shell` from the coedges' partners, in the order of the faces.
void group_shells(Brep& brep);

/// Whether no facet stands in for a curved surface.
bool is_exact(const Brep& brep);

/// `map` must keep angles. It may scale and mirror.
Brep transformed(Brep brep, const Transform& map);

}  // namespace tenon
