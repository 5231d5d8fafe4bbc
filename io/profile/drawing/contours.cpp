#include "io/profile/drawing/contours.hpp"

#include <algorithm>

#include "io/profile/drawing/curve_ends.hpp"
#include "io/profile/drawing/precision.hpp"
#include "kernel/geometry/outlines/contours.hpp"

namespace tenon {
namespace {

Contour without_short_segments(const Contour& contour, double gap) {
  Contour kept;
  for (Segment segment : contour) {
    if (!kept.empty() && distance(kept.back().start, segment.start) <= 2 * gap) {
      segment.start = kept.back().start;
      kept.pop_back();
    }
    kept.push_back(segment);
  }
  if (!kept.empty() && distance(kept.back().start, kept.front().start) <= 2 * gap) kept.pop_back();
  return kept;
}

bool continues(const Segment& arc, const Segment& next) {
  constexpr double rounded_turn = 10 * precision::degrees;  // A circle may be drawn as several arcs.
  return arc.sweep * next.sweep > 0 && std::abs(arc.sweep + next.sweep) < 360 + rounded_turn &&
         distance(arc.centre, next.centre) <= precision::same_centre * distance(arc.start, arc.centre);
}

}  // namespace

double gap_for(std::span<const Stretch> stretches) {
  return std::clamp(precision::gap_share * extent_of(stretches), precision::least_gap, precision::widest_gap);
}

void add_contour(std::span<const Stretch> loop, double gap, std::vector<Contour>& contours) {
  Contour pieces = without_short_segments(contour_of(loop), gap);
  if (pieces.size() < (std::ranges::any_of(pieces, &Segment::is_arc) ? 2U : 3U)) return;
  Contour merged;
  for (std::size_t at = 0; at < pieces.size(); ++at) {
    Stretch fitted{pieces[at].start, end_of(pieces, at), pieces[at].sweep, pieces[at].centre};
    fitted.refit();
    pieces[at].centre = fitted.centre;
    if (!merged.empty() && continues(merged.back(), pieces[at])) {
      merged.back().sweep += pieces[at].sweep;
    } else {
      merged.push_back(pieces[at]);
    }
  }
  if (merged.size() == 1) merged.front().sweep = std::copysign(360.0, merged.front().sweep);
  fit_curves_to_runs(merged, gap);
  contours.push_back(std::move(merged));
}

std::vector<Contour> closed_contours(std::span<const Subpath> subpaths) {
  const double gap = gap_for(stretches_of(subpaths));
  std::vector<Contour> contours;
  for (const Subpath& subpath : subpaths) add_contour(subpath.stretches, gap, contours);
  return contours;
}

}  // namespace tenon
