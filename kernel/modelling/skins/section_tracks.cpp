#include "kernel/modelling/skins/section_tracks.hpp"

#include <algorithm>

#include "kernel/base/tolerances/policy.hpp"
#include "kernel/geometry/outlines/contours.hpp"

namespace tenon {

bool is_mostly_stand_ins(const Outline& outline) {
  const std::vector<TrueSide> sides = true_sides(outline);
  return 2 * std::ranges::count_if(sides, is_stand_in) > std::ssize(sides);
}

bool is_smooth_loop(const TrackSpan& side) {
  return side.track.is_periodic() && !side.track.is_constant() &&
         std::abs(side.range.to - side.range.from - full_turn) <= angles::same;
}

double chord_sag(const Outline& outline, const Faceting& faceting) {
  double sag = 0;
  for (const Contour& contour : outline.contours) {
    const std::vector<Chord> chords = flattened(contour, faceting);
    for (std::size_t index = 0; index < chords.size(); ++index) {
      const Segment& side = *chords[index].segment;
      const Point2 start = chords[index].start, end = chords[(index + 1) % chords.size()].start;
      if (side.is_arc()) sag = std::max(sag, radius_of(side) - distance(side.centre, lerp(start, end, 0.5)));
      if (!side.curve) continue;
      // A chord across an inflection meets its curve in the middle.
      for (const double share : {0.3, 0.7})
        sag = std::max(sag, sag_allowance * distance(*side.curve, lifted(lerp(start, end, share))));
    }
  }
  return sag;
}

}  // namespace tenon
