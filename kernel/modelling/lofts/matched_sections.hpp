#pragma once

#include <span>
#include <vector>

#include "kernel/geometry/outlines/faceting.hpp"
#include "kernel/modelling/skins/wall_strips.hpp"

namespace tenon {

/// The sections of one surface, cut so that points with the same number are joined.
struct MatchedSections {
  std::vector<Strip> strips;
  std::vector<std::vector<Vector3>> corners;  ///< Of the facets, for each section in its own plane.
  double sag = 0;                             ///< Of their chords.
};

/// For counter-clockwise contours, in the order of the loft.
MatchedSections matched_sections(std::span<const Contour> contours, const Faceting& faceting);

/// Throws a `GeometryError` if a polygon between the sections crosses itself, or has shrunk through a point since the
/// one `before` it. Both lie in `frame`.
void refuse_crossed_sides(const Contour& level, const Contour& before, const Transform& frame);

}  // namespace tenon
