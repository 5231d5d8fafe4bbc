#include "io/profile/drawing/regions.hpp"

#include <algorithm>
#include <functional>

#include "io/profile/drawing/contours.hpp"
#include "io/profile/drawing/cuts.hpp"
#include "kernel/csg/expression/csg.hpp"
#include "kernel/geometry/outlines/contours.hpp"

namespace tenon {
namespace {

/// A point is on a circle within this share of the drawing's extent: far above rounding, and below the resolution.
constexpr double on_circle = 1e-7;

/// A stretch that is shorter than the gap becomes part of the one before.
Subpath without_specks(const Subpath& loop, double gap) {
  Subpath kept;
  for (const Stretch& stretch : loop.stretches) {
    if (stretch.length() > gap) {
      kept.stretches.push_back(stretch);
    } else if (!kept.stretches.empty()) {
      kept.stretches.back().end = stretch.end;
    }
  }
  return kept;
}

std::vector<Contour> cut_at_crossings(std::span<const Subpath> loops, double gap) {
  const Rows<Stretch> pieces = cut_apart(stretches_of(loops), CutAt::crossings, gap);
  std::vector<Contour> contours;
  std::size_t row = 0;
  for (const Subpath& loop : loops) {
    std::vector<Stretch> cut;
    for (const Stretch& stretch : loop.stretches) {
      const std::span<const Stretch> own = stretch.is_arc() ? pieces[row] : std::span(&stretch, 1);
      cut.insert(cut.end(), own.begin(), own.end());
      ++row;
    }
    contours.push_back(contour_of(cut));
  }
  return contours;
}

void bend_back(Segment& chord, Point2 end, const StretchFinder& arcs, double gap, const Faceting& faceting) {
  arcs.through(chord.start, 0, [&](const Stretch& arc) {
    const double sweep = degrees_between(chord.start - arc.centre, end - arc.centre);
    // `flattened` skips a corner that is very near an end, so a chord may be a little longer than a step.
    const bool is_one_step = std::abs(sweep) < 1.1 * 360 / faceting.sides(arc.radius());
    if (is_one_step && arc.distance_to(end) <= gap)
      chord = {.start = chord.start, .sweep = sweep, .centre = arc.centre};
  });
}

/// Neighbours on one circle become one arc.
Contour with_arcs_merged(Contour contour, double gap) {
  const auto goes_on = [&](const Segment& arc, const Segment& next) {
    return arc.sweep * next.sweep > 0 && distance(arc.centre, next.centre) <= gap;
  };
  const auto corner = std::ranges::adjacent_find(contour, std::not_fn(goes_on));
  if (corner != contour.end()) std::rotate(contour.begin(), corner + 1, contour.end());
  Contour merged;
  for (const Segment& segment : contour) {
    if (!merged.empty() && goes_on(merged.back(), segment)) {
      merged.back().sweep += segment.sweep;
    } else {
      merged.push_back(segment);
    }
  }
  return merged;
}

}  // namespace

Outline filled_with_arcs(std::span<const Contour> contours, FillRule rule, double tolerance) {
  std::vector<Subpath> loops;
  for (const Contour& contour : contours) loops.push_back(subpath_of(contour));
  const double extent = extent_of(stretches_of(loops));
  const double gap = on_circle * extent;
  for (Subpath& loop : loops) loop = without_specks(loop, gap);
  std::vector<Stretch> arcs = stretches_of(loops);
  std::erase_if(arcs, [](const Stretch& stretch) { return !stretch.is_arc(); });

  const Faceting faceting{.tolerance = tolerance};
  Outline chords = arcs.empty() ? filled(contours, rule, faceting)
                                : filled(cut_at_crossings(loops, gap), rule, faceting, Crossings::of_chords);
  const StretchFinder finder(std::move(arcs), gap);
  Outline outline;
  for (Contour& contour : chords.contours) {
    for (std::size_t at = 0; at < contour.size(); ++at) {
      if (contour[at].approximate) bend_back(contour[at], end_of(contour, at), finder, gap, faceting);
    }
    const Subpath loop = subpath_of(with_arcs_merged(std::move(contour), gap));
    add_contour(loop.stretches, resolutions::six_digits * extent, outline.contours);
  }
  return outline;
}

}  // namespace tenon
