#include "kernel/modelling/blends/course/seeds.hpp"

#include <algorithm>
#include <cmath>

#include "kernel/base/numbers/generic.hpp"

namespace tenon::blending {
namespace {

/// What a contact is to rest on.
struct Footing {
  std::optional<Support> instead;
  bool is_real = true;
  bool is_lost = false;
};

Footing footing_of(const Course& course, const Borders& borders, const Rules& rules, const Chosen& chosen,
                   const Seed& seed, std::size_t side) {
  const Blank& blank = course.blank;
  const Support& support = seed.rolling.supports[side];
  const Point3 contact = seed.station.touches[side].point;
  if (support.is_brink()) return {.is_real = false};
  if (const std::optional<Index> over = borders.strip_over(chosen, support.sheet, contact))
    return {course.support(course.sheet_of(*over))};
  if (support.sheet >= blank.face_count() || blank.covers(support.sheet, contact)) return {};
  const auto gap = [&](Index coedge) {
    return coedge / 2 == chosen.edge ? infinity : blank.edge_of(coedge).span.distance_to(contact);
  };
  const std::vector<Index>& coedges = blank.coedges_of(support.sheet);
  if (coedges.empty()) return {.is_lost = true};
  const Index coedge = *std::ranges::min_element(coedges, {}, gap);
  const SampledSpan& border = blank.edge_of(coedge).span;
  const double t = border.nearest(contact);
  if (borders.is_smooth(coedge, border.span().curve.point(t), chosen.width))
    return {blank.support(blank.right(coedge))};
  // A border across the blend's way will only cut it off.
  constexpr double alongside = 0.7;
  if (course.chains.of_edge(coedge / 2) != nullptr ||
      std::abs(dot(border.span().tangent(t), seed.station.heading)) < alongside)
    return {.is_real = false};
  if (seed.rolling.gauge.is_guided() || !rules.uses_brinks) return {.is_real = false};
  Support brink = support;
  brink.brink = {coedge, &border, chosen.gauge.convexity};
  return {brink};
}

}  // namespace

std::vector<Seed> seeds_beside(const Course& course, const Chosen& chosen) {
  const Span& span = course.blank.edges()[chosen.edge].span.span();
  // A curve may be too tight for the blend in several places, and each part between those needs a seed.
  constexpr std::size_t fewest = 3, most = 64;
  const std::size_t count =
      span.curve.is_line_or_circle() ? fewest : std::min(most, fewest + gentle_steps(span).size());
  std::vector<Seed> seeds;
  for (std::size_t number = 0; number < count; ++number) {
    const double t = span.parameter(spread_share(number));
    const std::optional<Station> station = course.chains.station(chosen, t);
    if (!station) continue;
    Seed& seed = seeds.emplace_back(Seed{course.chains.rolling(chosen, t), *station, true});
    for (std::size_t side = 0; side < 2; ++side)
      seed.is_on_faces =
          seed.is_on_faces && course.blank.covers(seed.rolling.supports[side].sheet, station->touches[side].point);
  }
  return seeds;
}

std::optional<Seed> reseated(const Course& course, const Borders& borders, const Rules& rules, const Chosen& chosen,
                             Seed seed) {
  constexpr int most_moves = 8;
  for (int move = 0; move < most_moves; ++move) {
    const std::array footings{footing_of(course, borders, rules, chosen, seed, 0),
                              footing_of(course, borders, rules, chosen, seed, 1)};
    if (footings[0].is_lost || footings[1].is_lost) return std::nullopt;
    if (!footings[0].instead && !footings[1].instead)
      return footings[0].is_real || footings[1].is_real ? std::optional(seed) : std::nullopt;
    Rolling& rolling = seed.rolling;
    const std::size_t side = footings[0].instead ? 0 : 1;
    rolling.supports[side] = *footings[side].instead;
    seed.station.touches[side].at.reset();
    std::optional<Seat> lead = seed.station.lead;
    if (!rolling.gauge.is_guided()) {
      rolling.guides = rolling.supports;
      lead = seat_near(rolling, rolling.guides, rolling.lead_depth(), {lead->point, seed.station.touches},
                       seed.station.heading);
    }
    const std::optional<Station> station = lead ? station_on(rolling, *lead, 0, seed.station) : std::nullopt;
    if (!station || rolling.gauge.convexity * dot(station->lead.run(), station->heading) <= 0) return std::nullopt;
    seed.station = *station;
  }
  return std::nullopt;
}

}  // namespace tenon::blending
