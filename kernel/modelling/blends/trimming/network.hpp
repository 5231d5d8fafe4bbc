#pragma once

#include <map>
#include <set>
#include <utility>
#include <vector>

#include "kernel/base/support/near_table.hpp"
#include "kernel/modelling/blends/trimming/wires.hpp"

namespace tenon::blending {

/// A part of a wire between two vertices.
struct Piece {
  Span span;
  Wedge sheets;
  std::array<Index, 2> ends{};
  Wire::Role role = Wire::Role::old_edge;
  Index band = no_index;
};

/// The wires of a draft, cut wherever they meet.
class Network {
 public:
  Network(const Draft& draft, std::vector<Wire> wires);

  const std::vector<Point3>& points() const { return points_; }
  /// The vertices at which a spring touches another edge of its face, which is then pinched there.
  const std::set<Index>& pinches() const { return pinches_; }
  /// Without the parts of sections that lie outside their blends.
  std::vector<Piece> pieces() const;

  /// Adds the section of two sheets. That of two old ones is taken near a place only. False if there is nothing to add:
  /// it is there already, the two are tangent by design, or they meet in an edge that is being blended.
  bool add_section(const SurfaceSide& one, const SurfaceSide& other, Point3 place);

  /// Finds where the wires that were added meet others.
  void find_vertices();

 private:
  /// For the section of two sheets.
  struct Search {
    Box region;
    std::size_t vertex_count = 0;  ///< When it was last made.
    std::vector<SampledSpan> branches;
  };

  Index vertex_at(Point3 point);

  const Draft& draft_;
  double near_;
  std::vector<Wire> wires_;
  std::vector<std::array<Index, 2>> ends_;  ///< Of the wires whose vertices have been found.
  NearTable<3> places_;
  std::vector<Point3> points_;
  std::set<Index> pinches_;
  std::vector<Point3> junctions_;  ///< Of the sections that were added.
  std::set<std::pair<std::size_t, std::size_t>> settled_pairs_;
  std::map<std::pair<std::size_t, std::size_t>, std::vector<Search>> searches_;
};

}  // namespace tenon::blending
