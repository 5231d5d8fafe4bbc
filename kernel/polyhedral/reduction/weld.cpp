#include "kernel/polyhedral/reduction/weld.hpp"

#include "kernel/surfaces/placement.hpp"

namespace tenon::polyhedral {
namespace {

/// Gives, for each tracing, the new number of each of its points.
Rows<Index> weld_points(std::span<const Tracing> tracings, Sheets& sheets) {
  std::size_t count = 0;
  for (const Tracing& tracing : tracings) count += tracing.points.size();
  NearTable<3> table(sheets.tolerance, count);
  Rows<Index> numbers;
  numbers.items.reserve(count);
  sheets.points.reserve(count);
  for (const Tracing& tracing : tracings) {
    for (const Point3 point : tracing.points) {
      numbers.items.push_back(table.intern({point.x, point.y, point.z}));
      if (table.size() > sheets.points.size()) sheets.points.push_back(point);
    }
    numbers.end_row();
  }
  return numbers;
}

class Labeller {
 public:
  Labeller(Scene& scene, const Csg& csg, Sheets& sheets)
      : scene_(scene), csg_(csg), sheets_(sheets), first_surfaces_(scene.leaves.size(), no_index) {}

  /// Labels the next piece, and gives its sheet.
  Index add(const Piece& piece) {
    const Leaf& leaf = scene_.leaves[piece.leaf];
    Label label{csg_.primitives[piece.leaf].source};
    SignedPlane plane;
    const Index given = leaf.mesh ? no_index : leaf.polytope.given[piece.flat];
    if (!leaf.mesh && given >= leaf.origins.size()) {
      plane = scene_.table.intern(leaf.polytope.planes[piece.flat]);
    } else {
      const Index flat = leaf.mesh ? piece.flat : leaf.origins[given].flat;
      plane = leaf.mesh ? scene_.table.intern(placed_plane(leaf, flat)) : leaf.origins[given].plane;
      label.approximate = leaf.facets->flats[flat].approximate;
      label.surface = surface_of(piece.leaf, leaf.facets->flats[flat].surface);
    }
    label.flipped = plane.flipped != piece.flipped;
    sheets_.labels.push_back(label);
    return plane.index;
  }

 private:
  Index surface_of(Index leaf, Index surface) {
    if (surface == no_index) return no_index;
    if (first_surfaces_[leaf] == no_index) place_surfaces(leaf);
    return placed_surfaces_[first_surfaces_[leaf] + surface];
  }

  void place_surfaces(Index leaf) {
    first_surfaces_[leaf] = end_of(placed_surfaces_);
    for (const Surface& surface : scene_.leaves[leaf].facets->surfaces) {
      const std::optional<Surface> placed = transformed(csg_.primitives[leaf].placement, surface, 2 * csg_.resolution);
      placed_surfaces_.push_back(placed ? end_of(sheets_.surfaces) : no_index);
      if (placed) sheets_.surfaces.push_back(*placed);
    }
  }

  Scene& scene_;
  const Csg& csg_;
  Sheets& sheets_;
  std::vector<Index> first_surfaces_;  ///< For each leaf, where its own begin in `placed_surfaces_`.
  std::vector<Index> placed_surfaces_;
};

/// Gives, for each tracing, the sheet of each of its pieces.
Rows<Index> label_pieces(std::span<const Tracing> tracings, Scene& scene, const Csg& csg, Sheets& sheets) {
  std::size_t count = 0;
  for (const Tracing& tracing : tracings) count += tracing.pieces.size();
  Labeller labeller(scene, csg, sheets);
  Rows<Index> sheet_of;
  sheet_of.items.reserve(count);
  sheets.labels.reserve(count);
  for (const Tracing& tracing : tracings) {
    for (const Piece& piece : tracing.pieces) sheet_of.items.push_back(labeller.add(piece));
    sheet_of.end_row();
  }
  sheets.planes.reserve(scene.table.size());
  for (Index plane = 0; plane < scene.table.size(); ++plane) sheets.planes.push_back(scene.table[plane]);
  sheets.facings.resize(sheets.planes.size());
  for (std::size_t piece = 0; piece < count; ++piece) {
    sheets.facings[sheet_of.items[piece]] |= sheets.labels[piece].flipped ? Sheets::against : Sheets::along;
  }
  return sheet_of;
}

}  // namespace

Sheets welded(std::vector<Tracing> tracings, Scene& scene, const Csg& csg) {
  Sheets sheets{.tolerance = scene.tolerance};
  Rows<Index> numbers;
  Rows<Index> sheet_of;
  const auto edge_count = [&](std::size_t) {
    std::size_t count = 0;
    for (const Tracing& tracing : tracings) count += tracing.edges.size();
    return count;
  };
  parallel_by_weight(2, 4096, edge_count, [&](std::size_t job) {
    if (job == 0) numbers = weld_points(tracings, sheets);
    if (job == 1) sheet_of = label_pieces(tracings, scene, csg, sheets);
  });
  sheets.edges = grouped<HalfEdge>(sheets.planes.size(), [&](const auto& put) {
    for (std::size_t index = 0; index < tracings.size(); ++index) {
      const std::span<const Index> number = numbers[index];
      for (const HalfEdge& edge : tracings[index].edges) {
        const HalfEdge renamed{number[edge.from], number[edge.to], sheet_of.starts[index] + edge.piece};
        if (renamed.from != renamed.to) put(sheet_of.items[renamed.piece], renamed);
      }
    }
  });
  return sheets;
}

}  // namespace tenon::polyhedral
