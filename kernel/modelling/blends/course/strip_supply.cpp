#include "kernel/modelling/blends/course/strip_supply.hpp"

#include <algorithm>

namespace tenon::blending {
namespace {

std::pair<Index, Index> sheets_of(const Rolling& rolling) {
  return std::minmax({rolling.supports[0].sheet, rolling.supports[1].sheet});
}

}  // namespace

/// With a `chosen` edge, only its own strips count. Without a `way`, no room is needed to go on.
std::optional<Passage> StripSupply::known(const Rolling& rolling, const Chosen* chosen, const CrossSection& section,
                                          double way) const {
  const auto candidates = strips_.find(sheets_of(rolling));
  if (candidates == strips_.end()) return std::nullopt;
  const double near = margins::box * rolling.tolerance;
  std::optional<Passage> best;
  double most_room = -infinity;
  for (const Index number : candidates->second) {
    const Strip& strip = course_.tracks[number].strip;
    if (chosen != nullptr && course_.tracks[number].chosen != chosen) continue;
    const std::size_t left = strip.rolling.supports[0].is_same(rolling.supports[0]) ? 0 : 1;
    if (!strip.rolling.supports[left].is_same(rolling.supports[0]) ||
        !strip.rolling.supports[1 - left].is_same(rolling.supports[1]))
      continue;
    // The hub of a sphere's strip stands still.
    const Point3 probe =
        strip.pacer->span().curve.is_line_or_circle() || !section.hub ? section.point(0.5) : *section.hub;
    const double t = strip.parameter_of(strip.hub || strip.lead.is_line_or_circle() ? probe : section.contacts[0]);
    const CrossSection own = strip.section(t);
    if (distance(own.contacts[left], section.contacts[0]) > near ||
        distance(own.contacts[1 - left], section.contacts[1]) > near)
      continue;
    const double its_way = left == 0 ? way : -way;
    const double room = strip.is_closed || way == 0
                            ? infinity
                            : strip.speed(t) * (its_way > 0 ? strip.range.to - t : t - strip.range.from);
    if (room <= near || room <= most_room) continue;
    most_room = room;
    best = {number, t, its_way};
  }
  return best;
}

std::optional<Passage> StripSupply::added(std::optional<Strip> strip, const Chosen& chosen, double way) {
  if (!strip) return std::nullopt;
  const double start = strip->start;
  std::vector<Index>& alike = strips_[sheets_of(strip->rolling)];
  alike.push_back(course_.add_strip(std::move(*strip), chosen));
  return Passage{alike.back(), start, way};
}

std::optional<Passage> StripSupply::beside(const Chosen& chosen, const Rolling& rolling, const Station& station) {
  if (const std::optional<Passage> found = known(rolling, &chosen, station.section(), 0)) return found;
  return added(strip_through(rolling, station, {chosen.overshoots, &course_.blank.edges()[chosen.edge].span}), chosen,
               0);
}

/// Faces that are flush with each other put the other contact right on a border too. It crosses that as well if it
/// would otherwise drift past it, or run along it.
std::optional<Passage> StripSupply::after(Passage from, const std::array<Support, 2>& supports,
                                          std::optional<Index> onward) {
  const std::optional<Passage> plain = on_supports(from, supports, onward);
  const Course::Track& track = course_.tracks[from.strip];
  const CrossSection section = track.strip.section(from.t);
  for (std::size_t side = 0; side < 2; ++side) {
    if (!supports[side].is_same(track.strip.rolling.supports[side])) continue;
    const std::optional<Borders::Threshold> threshold =
        borders_.threshold_at(*track.chosen, supports[side], section.contacts[side]);
    if (!threshold) continue;
    if (plain) {
      const Strip& strip = course_.tracks[plain->strip].strip;
      const double t = std::clamp(plain->t + plain->way * section.width() / 8 / strip.speed(plain->t), strip.range.from,
                                  strip.range.to);
      const Point3 ahead = strip.springs[strip.rolling.supports[0].is_same(supports[side]) ? 0 : 1].point(t);
      const bool is_on_face = supports[side].sheet < course_.blank.face_count();
      if (threshold->beyond(supports[side], ahead) < (is_on_face ? 1 : -1) * margins::box * course_.blank.tolerance())
        continue;
    }
    std::array<Support, 2> both = supports;
    both[side] = threshold->next;
    if (const std::optional<Passage> passage = on_supports(from, both, onward)) return passage;
  }
  return plain;
}

std::optional<Passage> StripSupply::on_supports(Passage from, const std::array<Support, 2>& supports,
                                                std::optional<Index> onward) {
  const Strip& strip = course_.tracks[from.strip].strip;
  const Chosen* chosen = course_.tracks[from.strip].chosen;
  Rolling rolling = strip.rolling;
  rolling.gauge = strip.gauge_at(from.t);
  rolling.supports = supports;
  if (!rolling.gauge.is_guided()) rolling.guides = supports;
  CrossSection section = strip.section(from.t);
  Vector3 heading = strip.heading(from.t);
  double way = from.way;
  if (onward) {
    // A guided strip heads the way of its edge.
    chosen = course_.chains.of_edge(*onward / 2);
    rolling = course_.chains.rolling(*chosen, course_.blank.edge_of(*onward).span.span().parameter(*onward % 2));
    rolling.supports = supports;
    way = *onward % 2 == 0 ? 1 : -1;
    if (way != from.way) {
      std::swap(rolling.supports[0], rolling.supports[1]);
      std::swap(section.contacts[0], section.contacts[1]);
      heading = -heading;
    }
  }
  const bool is_guided = rolling.gauge.is_guided();
  if (const std::optional<Passage> found = known(rolling, is_guided ? chosen : nullptr, section, way)) return found;
  const std::optional<Station> station = station_through(rolling, strip.lead.point(from.t), section, heading);
  if (!station) return std::nullopt;
  if (!is_guided) return rolled_on(*chosen, rolling, *station, way);
  return added(strip_through(rolling, *station, {chosen->overshoots, &course_.blank.edges()[chosen->edge].span}),
               *chosen, way);
}

std::optional<Passage> StripSupply::run_out(Passage from) {
  const Course::Track& track = course_.tracks[from.strip];
  Rolling rolling = track.strip.rolling;
  rolling.gauge = track.strip.gauge_at(from.t);
  rolling.gauge.growth = 0;
  const CrossSection section = track.strip.section(from.t);
  const Point3 lead = track.strip.lead.point(from.t);
  const auto flatten = [](Support& support, Point3 point) {
    if (!support.surface.surface.is_flat())
      support = {no_index, editing::oriented_plane(point, support.surface.normal(point))};
  };
  for (std::size_t side = 0; side < 2; ++side) {
    if (rolling.supports[side].is_brink() || rolling.supports[side].sheet >= course_.blank.face_count())
      return std::nullopt;
    flatten(rolling.supports[side], section.contacts[side]);
    flatten(rolling.guides[side], rolling.gauge.is_guided() ? lead : section.contacts[side]);
  }
  if (const std::optional<Passage> found = known(rolling, track.chosen, section, from.way)) return found;
  constexpr double widths = 3;
  Reach reach;
  reach.lengths[from.way > 0 ? 1 : 0] = widths * track.chosen->width;
  const std::optional<Station> station = station_through(rolling, lead, section, track.strip.heading(from.t));
  std::optional<Strip> strip = station ? strip_through(rolling, *station, reach) : std::nullopt;
  if (strip) strip->core = {0, 0};
  return added(std::move(strip), *track.chosen, from.way);
}

/// It is made longer until the ball leaves one of these supports in turn, or has passed the end of its chain.
std::optional<Passage> StripSupply::rolled_on(const Chosen& chosen, const Rolling& rolling, const Station& station,
                                              double way) {
  const std::size_t end = way > 0 ? 1 : 0;
  constexpr double first_widths = 2.5, growth = 3;
  Reach reach;
  reach.lengths[end] = first_widths * station.section().width() + rolling.gauge.size() / 2;
  for (double reached = 0;; reach.lengths[end] *= growth) {
    const std::optional<Passage> passage = added(strip_through(rolling, station, reach), chosen, way);
    if (!passage) return std::nullopt;
    const Strip& strip = course_.tracks[passage->strip].strip;
    const bool has_grown = std::exchange(reached, strip.pacer->rough_length()) < strip.pacer->rough_length() / 1.5;
    const auto is_ahead = [&](const Exit& exit) { return exit.way == way; };
    // The way across another blend is long where it is taken at a slant.
    constexpr double longest_turn = 32;
    const bool is_turning =
        reached < longest_turn * chosen.width &&
        std::max(rolling.supports[0].sheet, rolling.supports[1].sheet) >= course_.blank.face_count();
    if (!has_grown || strip.is_closed || strip.fades[end] || std::ranges::any_of(exits(passage->strip), is_ahead) ||
        !(is_turning ||
          is_beside_chain(chosen, strip.section(end == 1 ? strip.range.to : strip.range.from).point(0.5))))
      return passage;
    exits_.erase(passage->strip);
    strips_[sheets_of(rolling)].pop_back();
    course_.tracks.pop_back();
  }
}

/// Or past one of its ends, but by no more than the overshoot.
bool StripSupply::is_beside_chain(const Chosen& chosen, Point3 point) const {
  const auto span_of = [&](const Chosen& link) -> const SampledSpan& { return course_.blank.edges()[link.edge].span; };
  const std::span<const Chosen> chain = course_.chains.chain(chosen.chain);
  const Chosen& nearest =
      *std::ranges::min_element(chain, {}, [&](const Chosen& link) { return span_of(link).distance_to(point); });
  constexpr double most_widths = 3;
  const double overshoot = std::max(nearest.overshoots[0], nearest.overshoots[1]);
  if (span_of(nearest).distance_to(point) > most_widths * nearest.width + overshoot) return false;
  const double t = span_of(nearest).nearest(point);
  const Span& span = span_of(nearest).span();
  const std::size_t end = t == span.to ? 1 : 0;
  return std::abs(dot(point - span.curve.point(t), span.tangent(t))) <=
         nearest.overshoots[end] + course_.blank.tolerance();
}

const std::vector<Exit>& StripSupply::exits(Index strip) {
  const auto [entry, is_new] = exits_.try_emplace(strip);
  if (is_new) entry->second = borders_.exits(strip);
  return entry->second;
}

}  // namespace tenon::blending
