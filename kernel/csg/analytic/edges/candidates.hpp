#pragma once

#include <array>
#include <vector>

#include "kernel/csg/analytic/model/cells.hpp"
#include "kernel/csg/analytic/model/cuts.hpp"

namespace tenon::analytic {

/// A curve that may hold edges of the solid, with the places where other surfaces meet it. It is an edge of a
/// primitive, or else part of the section of two surfaces.
struct Candidate {
  Span span;
  Index primitive = no_index;
  std::array<Index, 2> surfaces{no_index, no_index};
  std::vector<Cut> cuts;
  const Declaration* declaration = nullptr;  ///< In the model.

  bool is_section() const { return primitive == no_index; }
};

/// A point where two surfaces are tangent.
struct Tangency {
  Point3 point;
  std::array<Index, 2> surfaces{};
};

struct Candidates {
  std::vector<Candidate> curves;  ///< The primitives' own edges come first, being the most accurate.
  std::vector<Tangency> tangencies;
  std::vector<Point3> junctions;  ///< Where curves may branch without a third surface: the tangencies and the apexes.
  std::size_t retraced_sections = 0;
};

/// The first half of generate and test (Requicha and Voelcker, "Boolean operations in solid modeling", 1985): every
/// edge of the solid lies on an edge of a primitive, or on the section of two patches that share a cell. This finds
/// those curves, and cuts them wherever a third patch meets them.
Candidates find_candidates(const Model& model, const Cells& cells, Cancellation cancellation);

}  // namespace tenon::analytic
