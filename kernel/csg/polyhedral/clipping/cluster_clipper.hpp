#pragma once

#include <vector>

#include "kernel/csg/polyhedral/clipping/clipper.hpp"

namespace tenon::polyhedral {

/// What is left of one flat of one leaf.
struct Piece {
  Index leaf = 0;
  Index flat = 0;        ///< For a polytope, the index of the plane.
  Index edges_end = 0;   ///< Its edges follow those of the piece before.
  bool flipped = false;  ///< It faces into its leaf, which was taken away.
};

/// The outlines of some pieces. Those of all the pieces together are closed, apart from T-junctions.
struct ClippedBatch {
  std::vector<Point3> points;
  std::vector<HalfEdge> edges;
  std::vector<Piece> pieces;
  std::size_t fallbacks = 0;
};

/// Neighbouring faces of one leaf.
struct Cluster {
  Index leaf = 0;
  Index node = 0;  ///< Of its tree.
};

/// Finds the pieces of clusters.
class ClusterClipper {
 public:
  ClusterClipper(const Scene& scene, Workspace& workspace, Cancellation cancellation)
      : scene_(scene),
        workspace_(workspace),
        cancellation_(cancellation),
        classifier_(scene, workspace),
        clipper_(scene, workspace, border_, cancellation) {}

  /// `solid` must hold for all of the box around the cluster.
  void clip(const Cluster& cluster, Condition solid);

  ClippedBatch finish() &&;

 private:
  struct Recent {
    Index leaf = no_index, point = 0, number = 0;
  };

  Condition within(Condition condition, const Box& box);
  void clip_face(Index face, Condition condition);
  void clip_in_strips(const Subject& subject, Range polygon, Condition condition);
  void clip_node(Index index, Condition condition, double narrowed_at);
  void clip_polygon(Index polygon, Condition condition);
  void add_whole(Index polygon);
  void clip_triangle(const GridTriangle& triangle, Index number, Condition condition);
  void flush(Index flat);

  const Scene& scene_;
  Workspace& workspace_;
  Cancellation cancellation_;
  Classifier classifier_;
  Border border_;
  Clipper clipper_;
  Index leaf_ = 0;
  bool takes_tangled_ = false;
  bool flipped_ = false;
  PointSet points_;
  std::array<Recent, 1024> recent_;  ///< Neighbouring polygons share their points, and come one after another.
  ClippedBatch batch_;
};

}  // namespace tenon::polyhedral
