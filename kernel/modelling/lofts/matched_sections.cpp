#include "kernel/modelling/lofts/matched_sections.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "kernel/base/numbers/point_text.hpp"
#include "kernel/base/support/errors.hpp"
#include "kernel/base/tolerances/modelling.hpp"
#include "kernel/geometry/outlines/contours.hpp"
#include "kernel/geometry/outlines/fill.hpp"
#include "kernel/modelling/lofts/matched_rounds.hpp"
#include "kernel/modelling/skins/arc_length.hpp"

namespace tenon {
namespace {

/// The largest second derivative of a side.
double sharpest_bend(const Track& side, Interval range) {
  constexpr int looks = 4;
  const std::vector<double> stops = plain_stretches({side, range});
  double bend = 0;
  for (std::size_t stop = 1; stop < stops.size(); ++stop) {
    for (int look = 0; look < looks; ++look)
      bend =
          std::max(bend, length(side.at(std::lerp(stops[stop - 1], stops[stop], (look + 0.5) / looks)).acceleration));
  }
  return bend;
}

/// With as many chords as the largest circle has that bends like any of the sides.
void add_corners(MatchedSections& matched, const Strip& strip, const Faceting& faceting) {
  const double width = strip.range.to - strip.range.from;
  double bend = 0;
  for (const Track& side : strip.sides) bend = std::max(bend, sharpest_bend(side, strip.range));
  const bool is_round = std::ranges::all_of(strip.sides, [](const Track& side) { return side.harmonic() != nullptr; });
  const double fine = std::ceil(width * std::sqrt(bend / (4 * faceting.tolerance)));
  const int steps = bend == 0  ? 1
                    : is_round ? chord_count(bend, to_degrees(width), faceting)
                               : std::max(static_cast<int>(fine), chord_count(0, 360.0 / matched.strips.size(), {}));
  matched.sag = std::max(matched.sag, bend * std::pow(width / steps, 2) / 8);
  for (std::size_t section = 0; section < matched.corners.size(); ++section) {
    for (int step = 0; step < steps; ++step)
      matched.corners[section].push_back(strip.sides[section].value(strip.range.from + width * step / steps));
  }
}

}  // namespace

MatchedSections matched_sections(std::span<const Contour> contours, const Faceting& faceting) {
  std::optional<std::vector<Strip>> strips = strips_between(matched_rounds(contours), tolerances::same_way_round);
  if (!strips) throw GeometryError("a curve in a section of the loft comes to a point; move its control points apart");
  MatchedSections matched{std::move(*strips), std::vector<std::vector<Vector3>>(contours.size())};
  for (const Strip& strip : matched.strips) add_corners(matched, strip, faceting);
  return matched;
}

void refuse_crossed_sides(const Contour& level, const Contour& before, const Transform& frame) {
  std::vector<Point2> places = crossed_places({{level}}, {});
  // A section that has shrunk through a point looks sound again, but its sides have turned round.
  for (std::size_t side = 0; side < level.size(); ++side) {
    if (dot(end_of(level, side) - level[side].start, end_of(before, side) - before[side].start) <= 0)
      places.push_back(level[side].start);
  }
  if (places.empty()) return;
  throw GeometryError(fmt::format("the sides of the loft would pass through each other near {}; put a section there",
                                  point_text(frame(lifted(places.front())))));
}

}  // namespace tenon
