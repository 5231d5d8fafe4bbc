#pragma once

#include <span>
#include <vector>

#include "kernel/base/support/box_tree.hpp"
#include "kernel/geometry/outlines/faceting.hpp"

namespace tenon {

/// The chords of some contours, cut wherever they meet, so that edges share nothing but their ends.
class Arrangement {
 public:
  /// A line of the contours, or a chord of one of their arcs.
  struct DrawnChord {
    Point2 start, end;
    const Segment* segment = nullptr;
  };

  struct Edge {
    Index from = 0, to = 0;
    int weight = 1;     ///< How many chords run along it, less those that run against it. Not zero.
    Index contour = 0;  ///< Of the first of those chords.
    Index chord = 0;    ///< That chord.
  };

  /// Points within `tolerance` become one.
  Arrangement(std::span<const Contour> contours, const Faceting& faceting, double tolerance);

  /// How often the contours wind counter-clockwise around the points just to the left of an edge.
  int winding_left_of(Index edge) const;

  std::vector<DrawnChord> chords;  ///< In the order of the contours, which they point into.
  std::vector<Point2> points;
  std::vector<Edge> edges;
  std::vector<bool> is_lone;        ///< For each contour: neither another nor it itself meets it.
  std::vector<bool> is_overlapped;  ///< For each contour: it shares an edge with another, or with itself.

 private:
  void merge_overlaps();
  void find_lone_contours();
  BoxTree index_edges(double margin) const;

  BoxTree tree_;
};

}  // namespace tenon
