#pragma once

#include <optional>
#include <vector>

#include "kernel/modelling/blends/trimming/network.hpp"

// Which pieces are edges of the result. A piece is *real* if it lies on both its faces as they were, or as the blend is
// beside its edge, and in no other blend's shadow. Real pieces are wanted, the longest first. Others are taken only to
// close the faces: that is how a wall grows down to end a fillet. An old edge out of the blends' reach has to stay.
// Where two pieces coincide with one face between them, that face is used up, and a single edge may take their place.

namespace tenon::blending {

struct Choice {
  std::vector<Piece> edges;
  std::vector<SurfaceSide> merged;  ///< Sheets that have met themselves across a face that was used up.
  std::vector<Piece> lost;          ///< The parts of old edges that are gone.
  std::optional<Index> dead_end;    ///< If no pieces close, a vertex where they fail to.
};

Choice chosen_edges(const Draft& draft, const Shadows& shadows, std::vector<Piece> pieces,
                    const std::set<Index>& pinches, Cancellation cancellation);

}  // namespace tenon::blending
