#include "kernel/modelling/skins/wall_strips.hpp"

#include <algorithm>
#include <set>
#include <tuple>

#include "kernel/base/tolerances/skins.hpp"
#include "kernel/geometry/curves/roots.hpp"
#include "kernel/modelling/skins/arc_length.hpp"

namespace tenon {
namespace {

double width_of(Interval range) { return range.to - range.from; }

/// A stretch between two shares. A loop goes on beyond them.
struct Lap {
  const Round::Stretch* stretch;
  Interval shares;
  bool is_loop;

  const Track& track() const { return stretch->side.track; }
  bool is_even() const { return !stretch->progress; }

  double share(double t) const {
    const Interval range = stretch->side.range;
    const double laps = is_loop ? std::floor((t - range.from) / full_turn) : 0;
    const double done = is_even() ? (t - range.from) / width_of(range) : laps + stretch->progress(t - laps * full_turn);
    return std::lerp(shares.from, shares.to, done);
  }

  double parameter(double at) const {
    const Interval range = stretch->side.range;
    double done = (at - shares.from) / width_of(shares);
    if (is_even()) return std::lerp(range.from, range.to, done);
    const double laps = is_loop ? std::floor(done) : 0;
    done -= laps;
    if (done <= rounding::formula || done >= 1 - rounding::formula)
      return laps * full_turn + (2 * done < 1 ? range.from : range.to);
    return laps * full_turn + zero_between([&](double t) { return stretch->progress(t) - done; }, {range.from, -done},
                                           {range.to, 1 - done});
  }

  Interval parameters(Interval between) const { return {parameter(between.from), parameter(between.to)}; }
};

/// The stretches must rise in their shares, over less than 1.
Lap lap_at(const Round& round, double share) {
  const auto& stretches = round.stretches;
  const double laps = std::floor(share - stretches.front().share);
  const auto next =
      std::ranges::upper_bound(stretches.begin() + 1, stretches.end(), share - laps, {}, &Round::Stretch::share);
  const double end = next == stretches.end() ? stretches.front().share + 1 : next->share;
  return {&*std::prev(next), {std::prev(next)->share + laps, end + laps}, round.is_loop};
}

/// The same points over another range, if that needs no fit.
std::optional<Track> shifted(const Track& track, Interval own, Interval range) {
  if (own.from == range.from && own.to == range.to) return track;
  if (track.is_straight()) {
    const Vector3 drift = (track.value(own.to) - track.value(own.from)) / width_of(range);
    return Track({.constant = track.value(own.from) - range.from * drift, .drift = drift});
  }
  if (track.harmonic() == nullptr || std::abs(width_of(own) - width_of(range)) > resolutions::script)
    return std::nullopt;
  const Track::State start = track.at(own.from - range.from);
  return Track({.constant = track.harmonic()->constant, .cosine = -start.acceleration, .sine = start.rate});
}

/// The side of `lap` with the parameter of `leader`.
std::optional<Track> following(const Lap& lap, const Lap& leader, Interval shares, bool is_whole) {
  if (lap.track().is_constant() || &lap == &leader) return lap.track();
  const Interval own = lap.parameters(shares), range = leader.parameters(shares);
  if (lap.is_even() && leader.is_even()) {
    if (std::optional<Track> plain = shifted(lap.track(), own, range)) return plain;
  }
  std::vector<double> joints;
  lap.track().add_joints(own, joints);
  for (double& joint : joints) joint = leader.parameter(lap.share(joint));
  if (!leader.is_even()) leader.track().add_joints(range, joints);
  const Vector3 start = lap.track().value(own.from), end = lap.track().value(own.to);
  const double size = std::max({length(start), length(end), length(lap.track().value((own.from + own.to) / 2)),
                                length(leader.track().value(range.from))});
  Track fit = fitted_track([&](double t) { return lap.track().value(lap.parameter(leader.share(t))); },
                           stops_within(range, std::move(joints)), tolerances::fitted_definition * size, is_whole);
  const double miss = std::max(length(fit.value(range.from) - start), length(fit.value(range.to) - end));
  return miss <= tolerances::fit_at_ends * size ? std::optional(std::move(fit)) : std::nullopt;
}

/// The side that is hardest to fit keeps its own parameter.
const Lap& leader_of(const std::vector<Lap>& laps) {
  return *std::ranges::max_element(laps, {}, [](const Lap& lap) {
    return std::tuple(!lap.is_even(), lap.track().harmonic() == nullptr, !lap.track().is_straight(),
                      !lap.track().is_constant());
  });
}

/// Gives the corners that are joined the same share, and lists the distinct shares, rising over less than 1.
std::vector<double> joined_corners(std::vector<Round>& rounds, double slack) {
  const auto cornered = std::ranges::find(rounds, false, &Round::is_loop);
  if (cornered == rounds.end()) return {};
  const double least = cornered->stretches.front().share - slack;
  std::vector<std::tuple<double, std::size_t, std::size_t>> corners;
  for (std::size_t round = 0; round < rounds.size(); ++round) {
    if (rounds[round].is_loop) continue;
    auto& stretches = rounds[round].stretches;
    for (Round::Stretch& stretch : stretches) stretch.share -= std::floor(stretch.share - least);
    std::ranges::stable_sort(stretches, {}, &Round::Stretch::share);
    for (std::size_t index = 0; index < stretches.size(); ++index)
      corners.emplace_back(stretches[index].share, round, index);
  }
  std::ranges::sort(corners);
  std::vector<double> shares;
  std::set<std::size_t> joined;
  for (const auto& [share, round, index] : corners) {
    if (shares.empty() || share - shares.back() > slack || joined.contains(round)) {
      shares.push_back(share);
      joined.clear();
    }
    joined.insert(round);
    rounds[round].stretches[index].share = shares.back();
  }
  return shares;
}

/// Of the lines that stand at the start of the laps, if there are any.
std::optional<Strip> strip_of_lines(const std::vector<Lap>& laps, double share) {
  Strip strip{.range = {0, 1}};
  for (const Lap& lap : laps) {
    const bool has_line = lap.stretch->line_before && lap.stretch->share == share;
    strip.sides.push_back(has_line ? *lap.stretch->line_before : Track(lap.track().value(lap.parameter(share))));
    strip.approximate = strip.approximate || (has_line && lap.stretch->approximate);
  }
  return std::ranges::all_of(strip.sides, &Track::is_constant) ? std::nullopt : std::optional(std::move(strip));
}

}  // namespace

Vector3 Round::point(double share) const {
  const Lap lap = lap_at(*this, share);
  return lap.track().value(lap.parameter(share));
}

std::optional<std::vector<Strip>> strips_between(std::vector<Round> rounds, double slack) {
  std::vector<double> corners = joined_corners(rounds, slack);
  const bool is_whole = corners.empty();
  if (is_whole) corners.push_back(rounds.front().stretches.front().share);
  corners.push_back(corners.front() + 1);
  std::vector<Strip> strips;
  for (std::size_t corner = 0; corner + 1 < corners.size(); ++corner) {
    const Interval shares{corners[corner], corners[corner + 1]};
    if (width_of(shares) <= rounding::construction) return std::nullopt;
    std::vector<Lap> laps;
    laps.reserve(rounds.size());
    for (const Round& round : rounds) laps.push_back(lap_at(round, (shares.from + shares.to) / 2));
    if (std::optional<Strip> flat = strip_of_lines(laps, shares.from)) strips.push_back(std::move(*flat));
    const Lap& leader = leader_of(laps);
    if (leader.track().is_constant()) continue;
    Strip& strip = strips.emplace_back(Strip{.range = leader.parameters(shares)});
    for (const Lap& lap : laps) {
      std::optional<Track> side = following(lap, leader, shares, is_whole);
      if (!side) return std::nullopt;
      strip.sides.push_back(std::move(*side));
      strip.approximate = strip.approximate || (lap.stretch->approximate && !lap.stretch->line_before);
    }
  }
  return strips;
}

}  // namespace tenon
