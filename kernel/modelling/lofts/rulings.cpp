#include "kernel/modelling/lofts/rulings.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <span>
#include <vector>

#include "kernel/base/tolerances/modelling.hpp"
#include "kernel/geometry/outlines/contours.hpp"
#include "kernel/geometry/outlines/fill.hpp"

namespace tenon {
namespace {

/// A contour of lines, with a share of the way round at each corner. Corners and shares count on for several rounds.
struct Circuit {
  Contour sides;
  std::vector<double> shares;
  std::vector<std::size_t> firsts;  ///< The first side of each segment that it was made from.
  bool shares_equally = false;

  double share(std::size_t corner) const {
    const std::size_t rounds = corner / sides.size();
    return shares[corner % sides.size()] + static_cast<double>(rounds);
  }

  /// The rest of the side that starts at a corner.
  Segment from(std::size_t corner, double at) const {
    const std::size_t index = corner % sides.size();
    Segment side = sides[index];
    side.start = lerp(side.start, end_of(sides, index), (at - share(corner)) / (share(corner + 1) - share(corner)));
    return side;
  }
};

/// Each side of the contour gets an equal share, or else one by its length.
Circuit circuit_of(const Contour& contour, bool shares_equally, const Faceting& faceting) {
  Circuit circuit{.shares_equally = shares_equally};
  double total = 0;
  for (std::size_t index = 0; index < contour.size(); ++index) {
    const std::size_t first = circuit.sides.size();
    circuit.firsts.push_back(first);
    for (const Chord& chord : flattened({contour[index]}, faceting)) {
      circuit.sides.push_back(
          {.start = chord.start, .approximate = contour[index].is_arc() || contour[index].approximate});
    }
    double way = 0;
    for (std::size_t side = first; side < circuit.sides.size(); ++side) {
      circuit.shares.push_back(way);
      const bool is_last = side + 1 == circuit.sides.size();
      way += distance(circuit.sides[side].start, is_last ? end_of(contour, index) : circuit.sides[side + 1].start);
    }
    for (double& share : std::span(circuit.shares).subspan(first))
      share = total + (shares_equally ? share / way : share);
    total += shares_equally ? 1 : way;
  }
  for (double& share : circuit.shares) share /= total;
  return circuit;
}

/// Joins each share of `below` to the share of `above` that is larger by `phase`. Each gets a corner where the other
/// has one, unless its own is within `slack`.
Rulings rulings_at(const Circuit& below, const Circuit& above, double phase, double slack = 0) {
  phase -= std::floor(phase);
  std::size_t low = below.sides.size(), high = 0;
  while (above.share(high) - phase < 1 - slack) ++high;
  const std::size_t low_end = low + below.sides.size(), high_end = high + above.sides.size();
  Rulings rulings{.phase = phase, .side_to_side = below.shares_equally};
  while (low < low_end || high < high_end) {
    const double at_low = low < low_end ? below.share(low) : infinity;
    const double at_high = high < high_end ? above.share(high) - phase : infinity;
    const bool takes_low = at_low <= at_high + slack, takes_high = at_high <= at_low + slack;
    rulings.below.push_back(takes_low ? below.sides[low++ % below.sides.size()] : below.from(low - 1, at_high));
    rulings.above.push_back(takes_high ? above.sides[high++ % above.sides.size()]
                                       : above.from(high - 1, at_low + phase));
  }
  return rulings;
}

Contour level_of(const Rulings& rulings, double share) {
  Contour level;
  for (std::size_t corner = 0; corner < rulings.below.size(); ++corner) {
    level.push_back({lerp(rulings.below[corner].start, rulings.above[corner].start, share)});
  }
  return level;
}

/// The two sides that leave a corner.
struct Arms {
  Vector2 back, onward;

  double opening() const { return std::abs(degrees_between(back, onward)); }
};

Arms arms_at(const Contour& contour, std::size_t corner) {
  const Point2 at = contour[corner].start;
  return {contour[(corner + contour.size() - 1) % contour.size()].start - at, end_of(contour, corner) - at};
}

/// Whether a corner closes on the way, or so nearly that the facets of its sides would cut through each other. Beside
/// a side that shrinks to almost nothing, that happens between any two levels that one might try.
bool folds_flat(const Arms& low, const Arms& high) {
  constexpr double widest_fold = 3;
  const double least = std::min({widest_fold, low.opening() / 2, high.opening() / 2});
  const Arms change{high.back - low.back, high.onward - low.onward};
  // The arms' cross product is a t² + b t + c, so they are nearest to being in line at its roots or its vertex.
  const double a = cross(change.back, change.onward), c = cross(low.back, low.onward);
  const double b = cross(low.back, change.onward) + cross(change.back, low.onward);
  const double q = -(b + std::copysign(std::sqrt(std::max(b * b - 4 * a * c, 0.0)), b)) / 2;
  return std::ranges::any_of(std::array{q / a, c / q, -b / (2 * a)}, [&](double t) {
    const Arms arms{low.back + t * change.back, low.onward + t * change.onward};
    // A side that shrinks to a point has no direction there, and does no harm.
    const bool has_both = length(arms.back) > tolerances::tie_of_corners * length(low.back) &&
                          length(arms.onward) > tolerances::tie_of_corners * length(low.onward);
    return t > 0 && t < 1 && has_both && arms.opening() < least;
  });
}

/// Judged at levels that lie alike from above and from below.
bool sides_cross(const Rulings& rulings) {
  for (std::size_t corner = 0; corner < rulings.below.size(); ++corner) {
    if (folds_flat(arms_at(rulings.below, corner), arms_at(rulings.above, corner))) return true;
  }
  // Long strides from the middle find most crossings at once. They reach all levels, since the two are coprime.
  constexpr int levels = 64, stride = 25;
  for (int step = 0; step < levels; ++step) {
    const double share = ((levels / 2 + step * stride) % levels + 0.5) / levels;
    if (!crossed_places({{level_of(rulings, share)}}, {}).empty()) return true;
  }
  return false;
}

/// Judged half-way up, where sides that twist differently are furthest from each other.
bool breaks_through(const Rulings& hole, const Rulings& outside) {
  return !crossed_places({{level_of(outside, 0.5), reversed(level_of(hole, 0.5))}}, {}).empty();
}

Point2 mean_corner(const Contour& contour) {
  Vector2 sum;
  for (const Segment& side : contour) sum = sum + (side.start - contour.front().start);
  return contour.front().start + sum / static_cast<double>(contour.size());
}

/// The mean square of the rulings, less the square of their mean.
double spread_of(const Rulings& rulings) {
  const Contour &low = rulings.below, &high = rulings.above;
  const Vector2 first = high.front().start - low.front().start;
  double perimeters = 0, squares = 0;
  Vector2 sum;
  for (std::size_t side = 0; side < low.size(); ++side) {
    const Vector2 from = high[side].start - low[side].start - first,
                  to = end_of(high, side) - end_of(low, side) - first;
    const double way = distance(low[side].start, end_of(low, side)) + distance(high[side].start, end_of(high, side));
    perimeters += way;
    sum = sum + way / 2 * (from + to);
    squares += way / 3 * (dot(from, from) + dot(from, to) + dot(to, to));
  }
  return std::max(squares / perimeters - dot(sum, sum) / (perimeters * perimeters), 0.0);
}

/// A way to join two circuits. Its cost is the spread of its rulings.
struct Joining {
  double phase = 0, cost = 0;
};

std::optional<Rulings> best_of_tied(std::vector<Rulings> tied, double twist, double tie) {
  std::erase_if(tied, sides_cross);
  if (tied.empty()) return std::nullopt;
  // The ends are given, so the area half-way up decides the volume.
  const auto waist = [](const Rulings& rulings) { return signed_area(level_of(rulings, 0.5)); };
  double widest = 0;
  for (const Rulings& rulings : tied) widest = std::max(widest, waist(rulings));
  constexpr double counter_clockwise_lead = 1;  // In degrees.
  return std::ranges::min(tied, {}, [&](const Rulings& rulings) {
    return std::pair(waist(rulings) < widest * (1 - tie), std::abs(rulings.twist() - twist - counter_clockwise_lead));
  });
}

class Joiner {
 public:
  Joiner(const Contour& below, const Contour& above, bool side_to_side, double twist,
         const ConstructionContext& context)
      : below_(circuit_of(below, side_to_side, context.faceting)),
        above_(circuit_of(above, side_to_side, context.faceting)),
        twist_(twist),
        tie_(side_to_side ? tolerances::tie_of_corners : tolerances::tie_of_contours),
        cancellation_(context.cancellation) {}

  std::optional<Rulings> cheapest(std::vector<Joining> joinings) const {
    std::ranges::sort(joinings, {}, &Joining::cost);
    for (auto next = joinings.begin(); next != joinings.end();) {
      cancellation_.check();
      std::vector<Rulings> tied;
      for (const double most = next->cost * (1 + tie_); next != joinings.end() && next->cost <= most; ++next) {
        tied.push_back(rulings_at(below_, above_, next->phase, tolerances::same_way_round));
      }
      if (std::optional<Rulings> best = best_of_tied(std::move(tied), twist_, tie_)) return best;
    }
    return std::nullopt;
  }

  /// Those with which a hole twists more like the outside than with `given`, and stays within it.
  std::vector<Joining> following(const Rulings& outside, const Rulings& given, std::vector<Joining> joinings) const {
    std::erase_if(joinings, [&](const Joining& joining) {
      const Rulings rulings = rulings_at(below_, above_, joining.phase, tolerances::same_way_round);
      return std::abs(rulings.twist() - twist_) >= std::abs(given.twist() - twist_) || breaks_through(rulings, outside);
    });
    return joinings;
  }

  /// Those that cost less than any near them, and then even steps of more twist from the best.
  std::vector<Joining> by_length() const {
    constexpr int steps = 64;
    const std::vector<Joining> minima = local_minima();
    std::vector<Joining> joinings = minima;
    for (const Joining& best : minima) {
      if (best.cost > std::ranges::min(minima, {}, &Joining::cost).cost * (1 + tie_)) continue;
      for (int step = 1; step < steps; ++step) joinings.push_back(at(best.phase + 1.0 * step / steps));
    }
    return joinings;
  }

  /// Those that join a corner to a corner, if there are few enough to try.
  std::vector<Joining> by_corners() const {
    constexpr std::size_t most_pairs = 1024;
    std::vector<Joining> joinings;
    if (below_.shares.size() * above_.shares.size() > most_pairs) return joinings;
    for (const double low : below_.shares) {
      for (const double high : above_.shares) joinings.push_back(at(high - low));
    }
    return joinings;
  }

 private:
  Joining at(double phase) const {
    cancellation_.check();
    return {phase, spread_of(rulings_at(below_, above_, phase))};
  }

  /// Whether the cost falls as the phase grows. Its derivative is -2 times the integral of below · d above.
  bool falls_at(double phase) const {
    const Rulings rulings = rulings_at(below_, above_, phase);
    const Contour &low = rulings.below, &high = rulings.above;
    double sum = 0;
    for (std::size_t side = 0; side < low.size(); ++side) {
      sum +=
          dot(lerp(low[side].start, end_of(low, side), 0.5) - low.front().start, end_of(high, side) - high[side].start);
    }
    return sum > 0;
  }

  std::vector<Joining> local_minima() const {
    // The cost has no more ripples than the plainer contour has corners.
    const int samples =
        static_cast<int>(std::clamp<std::size_t>(4 * std::min(below_.sides.size(), above_.sides.size()), 128, 1024));
    std::vector<bool> falls(samples);
    for (int sample = 0; sample < samples; ++sample) falls[sample] = falls_at(1.0 * sample / samples);
    std::vector<Joining> minima;
    for (int sample = 0; sample < samples; ++sample) {
      if (!falls[sample] || falls[(sample + 1) % samples]) continue;
      double from = 1.0 * sample / samples, to = (sample + 1.0) / samples;
      constexpr int halvings = 44;
      for (int halving = 0; halving < halvings; ++halving) (falls_at((from + to) / 2) ? from : to) = (from + to) / 2;
      minima.push_back(at(to));
    }
    return minima;
  }

  Circuit below_, above_;
  double twist_, tie_;
  Cancellation cancellation_;
};

/// The cheapest few that join lines to lines, and arcs to arcs that bend the same way. Only the corners count.
std::vector<Joining> side_to_side(const Contour& below, const Contour& above) {
  constexpr std::size_t most_tried = 32;
  std::vector<Joining> joinings;
  if (below.size() != above.size()) return joinings;
  const auto count = static_cast<double>(below.size());
  const Vector2 mean = mean_corner(above) - mean_corner(below);
  for (std::size_t shift = 0; shift < above.size(); ++shift) {
    Joining joining{static_cast<double>(shift) / count};
    for (std::size_t side = 0; side < below.size() && joining.cost < infinity; ++side) {
      const Segment &low = below[side], &high = above[(side + shift) % above.size()];
      const Vector2 ruling = high.start - low.start - mean;
      const bool are_alike = low.sweep * high.sweep > 0 || low.sweep == high.sweep;
      joining.cost += are_alike ? dot(ruling, ruling) / count : infinity;
    }
    if (joining.cost < infinity) joinings.push_back(joining);
  }
  std::ranges::sort(joinings, {}, &Joining::cost);
  joinings.resize(std::min(joinings.size(), most_tried));
  return joinings;
}

}  // namespace

double Rulings::twist() const {
  const Point2 low_middle = mean_corner(below), high_middle = mean_corner(above);
  Vector2 turn;
  for (std::size_t corner = 0; corner < below.size(); ++corner) {
    const Vector2 low = below[corner].start - low_middle, high = above[corner].start - high_middle;
    turn = turn + Vector2{dot(low, high), cross(low, high)};
  }
  return degrees_between({1, 0}, turn);
}

std::vector<double> corner_shares(const Contour& contour, bool side_to_side, const Faceting& faceting) {
  const Circuit circuit = circuit_of(contour, side_to_side, faceting);
  std::vector<double> shares;
  shares.reserve(contour.size());
  for (const std::size_t first : circuit.firsts) shares.push_back(circuit.shares[first]);
  return shares;
}

std::optional<Rulings> rulings_between(const Contour& below, const Contour& above,
                                       const std::optional<Rulings>& outside, const ConstructionContext& context) {
  const double twist = outside ? outside->twist() : 0;
  const Joiner by_sides(below, above, true, twist, context);
  const std::vector<Joining> joinings = side_to_side(below, above);
  std::optional<Rulings> rulings = by_sides.cheapest(joinings);
  if (rulings && outside && breaks_through(*rulings, *outside)) {
    return by_sides.cheapest(by_sides.following(*outside, *rulings, joinings)).value_or(*rulings);
  }
  if (rulings && !has_arcs({{below, above}})) return rulings;
  const Joiner by_shares(below, above, false, twist, context);
  const std::optional<Rulings> shared = by_shares.cheapest(by_shares.by_length());
  if (!rulings) return shared ? shared : by_shares.cheapest(by_shares.by_corners());
  // Joining arcs to arcs looks better, but not if it makes the rulings much longer.
  constexpr double allowance = 1.25;
  const bool is_better =
      shared && allowance * spread_of(*shared) < spread_of(*rulings) && !(outside && breaks_through(*shared, *outside));
  return is_better ? shared : rulings;
}

}  // namespace tenon
