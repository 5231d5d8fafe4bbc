#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "kernel/base/support/errors.hpp"
#include "kernel/boundary/rays/indexed_brep.hpp"

// Hidden-line removal after Appel (The Notion of Quantitative Invisibility and the Machine Rendering of Solids, 1967):
// a line can come into view or leave it only where its image meets another's. So edges and silhouettes are cut at those
// places, and rays against the true faces judge each piece. Pieces that lie on a better one are dropped, and the rest
// are joined again.

namespace tenon::drawings {

/// In the order in which they cover each other. A `tangent` line is a smooth edge that is in view, and no outline.
enum class LineKind : std::uint8_t { visible, hidden, tangent };

struct ViewLine {
  Span span;  ///< In z = 0. It is a line, a circle or an ellipse wherever that is the truth, and else a spline.
  LineKind kind = LineKind::visible;
  Index solid = 0;
};

using Solids = std::span<const std::shared_ptr<const IndexedBrep>>;

/// The lines of some solids in the coordinates of a frame, seen from far along its z. None lies on another.
std::vector<ViewLine> view_lines(Solids solids, const Transform& frame, Cancellation cancellation = {});

}  // namespace tenon::drawings
