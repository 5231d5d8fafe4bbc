#include "kernel/csg/analytic/edges/pieces.hpp"

#include "kernel/base/numbers/generic.hpp"
#include "kernel/base/support/parallel.hpp"

namespace tenon::analytic {
namespace {

bool same_faces(std::span<const Wedge> a, std::span<const Wedge> b) {
  const auto keys = [](const Wedge& wedge) { return std::pair(wedge.left.key(), wedge.right.key()); };
  return std::ranges::is_permutation(a, b, {}, keys, keys);
}

/// A primitive's edge counts where a face of the solid lies along one of the patches that end at it. A section counts
/// where both surfaces bear faces, unless a primitive's edge runs along it.
bool counts_at(const Candidate& candidate, const Neighbourhood& around) {
  if (!candidate.is_section()) return std::ranges::count(around.edge_owners, candidate.primitive) > 0;
  return around.edge_owners.empty() && around.has_face_on(candidate.surfaces[0]) &&
         around.has_face_on(candidate.surfaces[1]);
}

void add_pieces(const Model& model, const Cells& cells, Candidate candidate, Pieces& found) {
  const CellAt cell_at = [&](Point3 point) -> const Cell& { return cells.at(point); };
  std::vector<Cut>& cuts = candidate.cuts;
  settle(cuts, candidate.span, model.tolerance);
  std::vector<Wedge> before;
  std::size_t first_piece = 0;
  for (std::size_t cut = 0; cut + 1 < cuts.size(); ++cut) {
    const Span stretch{candidate.span.curve, cuts[cut].t, cuts[cut + 1].t};
    Neighbourhood around = neighbourhood_of(model, cell_at, stretch, candidate.declaration);
    if (!counts_at(candidate, around)) around.wedges.clear();
    if (around.wedges.size() > 1) found.contacts.push_back(stretch.point(0.5));
    // Where a patch only touches, another edge may touch too, and the two need a vertex.
    if (!before.empty() && !cuts[cut].is_touch && same_faces(before, around.wedges)) {
      for (Piece& piece : std::span(found.pieces).subspan(first_piece)) {
        piece.span.to = stretch.to;
        piece.ends[1] = cuts[cut + 1].point;
      }
      continue;
    }
    first_piece = found.pieces.size();
    for (const Wedge& wedge : around.wedges) {
      if (wedge.left.key() != wedge.right.key())
        found.pieces.push_back({stretch, wedge, {cuts[cut].point, cuts[cut + 1].point}});
    }
    before = std::move(around.wedges);
  }
}

}  // namespace

Pieces find_pieces(const Model& model, const Cells& cells, std::vector<Candidate> candidates,
                   Cancellation cancellation) {
  const std::size_t chunk = model.curves_per_task();
  std::vector<Pieces> parts(candidates.size() / chunk + 1);
  parallel_chunks(candidates.size(), chunk, [&](std::size_t begin, std::size_t end) {
    cancellation.check();
    for (std::size_t index = begin; index < end; ++index)
      add_pieces(model, cells, std::move(candidates[index]), parts[begin / chunk]);
  });
  return {concatenated(parts, &Pieces::pieces), concatenated(parts, &Pieces::contacts)};
}

std::vector<SurfaceSide> whole_faces(const Model& model, const Cells& cells, std::span<const Piece> pieces) {
  std::vector<bool> has_edge(model.surfaces.size());
  for (const Piece& piece : pieces) has_edge[piece.faces.left.surface] = has_edge[piece.faces.right.surface] = true;
  const CellAt cell_at = [&](Point3 point) -> const Cell& { return cells.at(point); };
  std::vector<SurfaceSide> faces;
  for (Index index = 0; index < model.surfaces.size(); ++index) {
    const Surface& surface = model.surfaces[index];
    if (has_edge[index] || !surface.domain().is_closed()) continue;
    // A stretch that keeps clear of the poles.
    const auto v_at = [&](double share) {
      return surface.closes_in_v() ? pi * (share - 0.5) : std::lerp(surface.south(), surface.north(), share);
    };
    const Span sample = surface.isoline_span(Iso::meridian, odd_share, {v_at(0.25), v_at(0.75)});
    for (const Wedge& wedge : neighbourhood_of(model, cell_at, sample).wedges) {
      if (wedge.left.surface == index) faces.push_back(wedge.left);
    }
  }
  return faces;
}

}  // namespace tenon::analytic
