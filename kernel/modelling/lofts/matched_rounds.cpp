#include "kernel/modelling/lofts/matched_rounds.hpp"

#include <algorithm>

#include "kernel/base/tolerances/modelling.hpp"
#include "kernel/geometry/curves/roots.hpp"
#include "kernel/modelling/skins/arc_length.hpp"
#include "kernel/modelling/skins/section_tracks.hpp"

namespace tenon {
namespace {

/// Two rounds are compared at this many shares, and at as many phases. Most symmetries divide it.
constexpr int compared_shares = 240;

Round round_by_length(const Contour& contour) {
  Round round;
  double total = 0;
  for (const TrueSide& side : true_sides(contour)) {
    const TrackSpan track = track_of(span_of(side));
    const ArcLength way(track);
    round.stretches.push_back({.side = track, .share = total, .approximate = is_stand_in(side)});
    // An ellipse keeps its own parameter, with which blends of ellipses are ellipses.
    if (track.track.harmonic() == nullptr)
      round.stretches.back().progress = [way](double t) { return way.at(t) / way.total(); };
    total += way.total();
  }
  for (Round::Stretch& stretch : round.stretches) stretch.share /= total;
  round.is_loop = round.stretches.size() == 1 && is_smooth_loop(round.stretches.front().side);
  return round;
}

/// From their mean.
std::vector<Vector3> centred(std::vector<Vector3> points) {
  Vector3 sum;
  for (const Vector3 point : points) sum += point;
  for (Vector3& point : points) point = point - sum / static_cast<double>(points.size());
  return points;
}

/// The point of `others` to join to the first of `points`, when the rest follow in order. In a tie, the lines twist
/// counter-clockwise.
std::size_t best_shift(const std::vector<Vector3>& points, const std::vector<Vector3>& others) {
  std::vector<Vector2> turns(points.size());
  double best = -infinity;
  for (std::size_t shift = 0; shift < points.size(); ++shift) {
    for (std::size_t index = 0; index < points.size(); ++index) {
      const Vector3 other = others[(index + shift) % others.size()];
      turns[shift] = turns[shift] + Vector2{dot(points[index], other), cross(points[index], other).z};
    }
    best = std::max(best, turns[shift].x);
  }
  const auto merit = [&](Vector2 turn) {
    return std::pair(turn.x >= best - tolerances::tie_of_corners * std::abs(best), turn.y);
  };
  return std::ranges::max_element(turns, {}, merit) - turns.begin();
}

std::vector<Vector3> corners_round(const Round& round) {
  std::vector<Vector3> corners;
  corners.reserve(round.stretches.size());
  for (const Round::Stretch& stretch : round.stretches)
    corners.push_back(stretch.side.track.value(stretch.side.range.from));
  return centred(std::move(corners));
}

/// Starts all at corners that are joined, and gives each side the mean of the shares of those that it is joined to.
void join_corner_to_corner(const std::vector<Round*>& rounds) {
  const std::size_t count = rounds.front()->stretches.size();
  std::vector<double> shares(count);
  for (std::size_t index = 0; index < rounds.size(); ++index) {
    auto& stretches = rounds[index]->stretches;
    const std::size_t shift =
        index == 0 ? 0 : best_shift(corners_round(*rounds[index - 1]), corners_round(*rounds[index]));
    std::rotate(stretches.begin(), stretches.begin() + static_cast<std::ptrdiff_t>(shift), stretches.end());
    for (std::size_t side = 0; side < count; ++side) {
      const double share = stretches[side].share - stretches.front().share;
      shares[side] += (share - std::floor(share)) / static_cast<double>(rounds.size());
    }
  }
  for (Round* round : rounds) {
    for (std::size_t side = 0; side < count; ++side) round->stretches[side].share = shares[side];
  }
}

std::vector<Vector3> samples_round(const Round& round, double phase = 0) {
  std::vector<Vector3> samples(compared_shares);
  for (int sample = 0; sample < compared_shares; ++sample)
    samples[sample] = round.point(phase + 1.0 * sample / compared_shares);
  return centred(std::move(samples));
}

/// The share of `round` to join to the share 0 of `fixed`.
double best_phase(const Round& fixed, const Round& round) {
  constexpr double step = 1.0 / compared_shares;
  const std::vector<Vector3> points = samples_round(fixed);
  const double rough = step * static_cast<double>(best_shift(points, samples_round(round)));
  const auto gain = [&](double phase) {
    const std::vector<Vector3> others = samples_round(round, phase);
    double sum = 0;
    for (int index = 0; index < compared_shares; ++index)
      sum += dot(points[index], others[(index + 1) % compared_shares]) -
             dot(points[(index + 1) % compared_shares], others[index]);
    return sum;
  };
  const Sample before{rough - step, gain(rough - step)}, after{rough + step, gain(rough + step)};
  return before.value * after.value < 0 ? zero_between(gain, before, after) : rough;
}

/// Corners that all but meet earlier ones would leave a thin wall between them, so the phase yields to the nearest.
double snapped(double phase, const Round& round, const std::vector<double>& corners) {
  double nearest = infinity;
  for (const Round::Stretch& stretch : round.stretches) {
    for (const double corner : corners) {
      const double miss = std::remainder(stretch.share - phase - corner, 1.0);
      if (std::abs(miss) < std::abs(nearest)) nearest = miss;
    }
  }
  return !round.is_loop && std::abs(nearest) * compared_shares < 1 ? phase + nearest : phase;
}

}  // namespace

std::vector<Round> matched_rounds(std::span<const Contour> contours) {
  std::vector<Round> rounds;
  rounds.reserve(contours.size());
  std::vector<Round*> cornered;
  for (const Contour& contour : contours) {
    if (Round& round = rounds.emplace_back(round_by_length(contour)); !round.is_loop) cornered.push_back(&round);
  }
  const bool are_alike = std::ranges::all_of(
      cornered, [&](const Round* round) { return round->stretches.size() == cornered.front()->stretches.size(); });
  if (are_alike && !cornered.empty()) join_corner_to_corner(cornered);

  std::vector<double> corners;
  const auto note_corners = [&](const Round& round) {
    for (const Round::Stretch& stretch : round.stretches) {
      if (!round.is_loop) corners.push_back(stretch.share);
    }
  };
  const auto turn_to = [&](const Round& fixed, Round& round) {
    if (are_alike && !round.is_loop) return;
    const double phase = snapped(best_phase(fixed, round), round, corners);
    for (Round::Stretch& stretch : round.stretches) stretch.share -= phase;
    note_corners(round);
  };
  const std::size_t anchor = cornered.empty() ? 0 : cornered.front() - rounds.data();
  note_corners(rounds[anchor]);
  for (std::size_t index = anchor + 1; index < rounds.size(); ++index) turn_to(rounds[index - 1], rounds[index]);
  for (std::size_t index = anchor; index > 0; --index) turn_to(rounds[index], rounds[index - 1]);
  return rounds;
}

}  // namespace tenon
