#include "kernel/modelling/blends/rolling/march.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "kernel/base/tolerances/blends.hpp"
#include "kernel/geometry/curves/roots.hpp"
#include "kernel/geometry/curves/spline.hpp"

namespace tenon::blending {
namespace {

constexpr std::size_t order = SplinePiece::order;
/// The step that closes a ring may be longer by this share, so that no sliver of a step is left over.
constexpr double last_stretch = 0.1;

using Stations = std::array<Station, order>;

/// The length of a piece from its start, as the x of another.
SplinePiece length_along(const SplinePiece& piece) {
  PieceSamples speeds;
  for (std::size_t node = 0; node < order; ++node) speeds[node].x = length(motion_on(piece, piece_node(node)).velocity);
  const std::array<Vector3, order> series = interpolated(speeds).coefficients;
  SplinePiece sum{};
  for (std::size_t degree = 1; degree < order; ++degree) {
    const double below = (degree == 1 ? 2 : 1) * series[degree - 1].x,
                 above = degree + 1 < order ? series[degree + 1].x : 0;
    sum.coefficients[degree].x = (below - above) / (4.0 * static_cast<double>(degree));
  }
  sum.coefficients[0].x = -motion_on(sum, 0).point.x;
  return sum;
}

double share_at_length(const SplinePiece& lengths, double wanted, double share) {
  constexpr int steps = 5;
  for (int step = 0; step < steps; ++step) {
    const Motion motion = motion_on(lengths, share);
    share -= (motion.point.x - wanted) / motion.velocity.x;
  }
  return share;
}

template <typename Part>
SplinePiece piece_of(const Stations& stations, const Part& part) {
  PieceSamples samples;
  for (std::size_t node = 0; node < order; ++node) samples[node] = part(stations[node]);
  return interpolated(samples);
}

/// Of the lead or of a contact, whichever goes further.
double travel_of(const Stride& stride) {
  const auto chord = [](const SplinePiece& piece) {
    return distance(motion_on(piece, 0).point, motion_on(piece, 1).point);
  };
  return std::max({stride.length, chord(stride.springs[0]), chord(stride.springs[1])});
}

class Marcher {
 public:
  Marcher(const Rolling& rolling, const Station& start, const Reach& reach, std::size_t end)
      : rolling_(rolling), reach_(reach), end_(end), way_(end == 0 ? -1 : 1), start_(start), last_(start) {
    // An edge is seldom much shorter than the lead beside it.
    constexpr double longest_share = 8;
    limit_ = reach.lengths[end];
    if (reach.edge == nullptr) return;
    const Point3 vertex = reach.edge->span().point(static_cast<double>(end));
    if (limit_ > 0 && distance(start.lead.point, vertex) <= margins::distinct * rolling.tolerance) {
      march_.edge_end = 0;
    } else {
      limit_ += longest_share * (reach.edge->rough_length() + start.section().width());
    }
  }

  March run() && {
    constexpr std::size_t most_strides = 2000;
    const double size = rolling_.gauge.size();
    double step = std::min(limit_, reach_.edge != nullptr ? reach_.edge->rough_length() / 4 + size : 2 * size);
    double error_before = infinity;
    int joints_in_a_row = 0;
    while (gone_ < limit_ && !march_.is_closed && !march_.fades) {
      if (!(step * pace_ >= tolerances::least_blend_step * size) || march_.strides.size() == most_strides)
        return without_creeping();
      const double tried = fitted_to_ends(step);
      std::optional<Step> next = stepped(tried);
      if (!next || next->error > accuracy()) next = up_to_joint(next, tried);
      // An error that does not fall as the step shrinks is the noise of the supports.
      const bool is_noise =
          next && next->error <= tolerances::rough_blend * rolling_.tolerance && next->error > error_before / 8;
      if (!next || (next->error > accuracy() && !is_noise)) {
        error_before = next ? next->error : infinity;
        step = std::min(step, tried) * (next ? std::clamp(scale_for(next->error), 0.3, 0.7) : 0.4);
        continue;
      }
      error_before = infinity;
      // A contact that runs along a joint seems to cross it at every step.
      constexpr int most_joints_in_a_row = 8;
      joints_in_a_row = next->stride.ends_at_joint && next->stride.length < tolerances::least_blend_step * size
                            ? joints_in_a_row + 1
                            : 0;
      if (joints_in_a_row == most_joints_in_a_row) return without_creeping();
      if (!next->stride.ends_at_joint) step = tried * (is_noise ? 2 : std::clamp(scale_for(next->error), 0.8, 2.0));
      take(*next);
    }
    return std::move(march_);
  }

 private:
  struct Step {
    Stride stride;
    Station end;
    double error = 0;
    bool closes = false;
  };

  double accuracy() const { return tolerances::marched_blend * rolling_.extent; }
  Vector3 onward(const Station& station) const { return way_ * station.heading; }

  /// For a step whose error would be a quarter of what is allowed.
  double scale_for(double error) const { return std::pow(accuracy() / 4 / error, 1.0 / (order - 2)); }

  /// The sine of the supports' angle. It turns negative past the point where they are tangent.
  double opening(const Station& station) const {
    return rolling_.gauge.convexity * dot(station.lead.run(), station.heading);
  }

  /// A step does not go far past the limit. Near the point where the blend fades, Newton's method is uncertain, so a
  /// step keeps well short of that, or has it in the middle, between two nodes.
  double fitted_to_ends(double step) const {
    step = std::min(step, (1 + last_stretch) * (limit_ - gone_) + rolling_.gauge.size() / 16);
    if (rolling_.gauge.is_guided() || !(closing_ > 0)) return step;
    const double left = opening(last_) / closing_;
    constexpr double well_short = 0.7;
    return step * (1 + last_stretch) >= 2 * left ? 2 * left : std::min(step, well_short * left);
  }

  /// Whether a stride comes back to the first station. An edge with ends has a gap there.
  bool closes_in(const Stride& stride) const {
    const double near = margins::vertex * rolling_.tolerance, gap = distance(start_.lead.point, last_.lead.point);
    return !march_.strides.empty() && march_.edge_end == infinity && gone_ > 2 * gap &&
           gap < (1 + last_stretch) * stride.length && dot(start_.lead.point - last_.lead.point, onward(last_)) > 0 &&
           dot(onward(start_), motion_on(stride.lead, 1).velocity) > 0 &&
           SampledSpan({spline_span({stride.lead}).curve, 0, 1}).distance_to(start_.lead.point) <=
               std::max(near, last_stretch * stride.length);
  }

  std::optional<Seat> lead_near(Point3 guess, const Seat& near, Vector3 across) const {
    return seat_near(rolling_, rolling_.guides, rolling_.lead_depth(), {guess, near.touches}, across);
  }

  std::optional<Station> station_ahead(double step) const {
    const Point3 guess = last_.lead.point + (step * onward(last_) + step * step / 2 * bend_);
    const std::optional<Seat> lead = lead_near(guess, last_.lead, onward(last_));
    if (!lead || distance(lead->point, guess) > step / 2) return std::nullopt;
    const std::optional<Station> station = station_on(rolling_, *lead, way_ * (gone_ + step), last_);
    constexpr double least_cosine = 0.5;
    return station && dot(station->heading, last_.heading) > least_cosine ? station : std::nullopt;
  }

  /// The lead over its chord, from guesses on the cubic that has its ends and their directions.
  std::optional<SplinePiece> lead_to(const Station& end) const {
    const Vector3 chord = end.lead.point - last_.lead.point, across = unit(chord);
    const auto swerve = [&](Vector3 direction) {
      return length(chord) * (direction / dot(direction, across) - across);
    };
    const Vector3 first = swerve(onward(last_)), second = swerve(onward(end));
    PieceSamples points;
    Seat near = last_.lead;
    for (std::size_t node = 0; node < order; ++node) {
      const double share = piece_node(node), rest = 1 - share;
      const std::optional<Seat> seat =
          lead_near(last_.lead.point + (share * chord + share * rest * (rest * first - share * second)), near, across);
      if (!seat) return std::nullopt;
      near = *seat;
      points[node] = seat->point;
    }
    return interpolated(points);
  }

  std::optional<Step> stepped(double step) const {
    const std::optional<Station> end = station_ahead(step);
    if (!end) return std::nullopt;
    std::optional<Step> plain = step_to(*end, false);
    if (!plain || !closes_in(plain->stride)) return plain;
    // If only another part of the lead passes nearby, no smooth step leads to it.
    std::optional<Step> closing = step_to(start_, true);
    if (closing && closing->error < tolerances::least_blend_step * plain->stride.length) return closing;
    return plain;
  }

  std::optional<Step> step_to(const Station& end, bool closes) const {
    const std::optional<SplinePiece> lead = lead_to(end);
    if (!lead) return std::nullopt;
    const SplinePiece lengths = length_along(*lead);
    const double whole = motion_on(lengths, 1).point.x;
    Stations stations;
    for (std::size_t node = 0; node < order; ++node) {
      const double part = piece_node(node) * whole;
      const Motion guess = motion_on(*lead, share_at_length(lengths, part, piece_node(node)));
      const Station& before = node == 0 ? last_ : stations[node - 1];
      const std::optional<Seat> seat = lead_near(guess.point, before.lead, unit(guess.velocity));
      const std::optional<Station> station =
          seat ? station_on(rolling_, *seat, way_ * (gone_ + part), before) : std::nullopt;
      if (!station || (node > 0 && !advances(before, *station))) return std::nullopt;
      stations[node] = *station;
    }
    if (rolling_.gauge.is_guided() && opening(end) <= 0) return std::nullopt;
    Step result{stride_through(stations, whole), end, 0, closes};
    const Stride& stride = result.stride;
    const SplinePiece crest = piece_of(stations, [](const Station& each) { return each.section().point(0.5); });
    for (const SplinePiece* piece : {&stride.lead, &stride.springs[0], &stride.springs[1], &crest})
      result.error = std::max(result.error, truncation_error(*piece));
    // The nodes leave out the ends, where a joint may hide.
    for (std::size_t side = 0; side < 2 && rolling_.gauge.growth == 0; ++side) {
      const auto miss = [&](double share, const Station& station) {
        return distance(motion_on(stride.springs[side], share).point, station.touches[side].point);
      };
      result.error = std::max({result.error, miss(1, end) / 4, march_.strides.empty() ? 0 : miss(0, last_) / 4});
    }
    return result;
  }

  /// Whether all of the cross-section moves on. Otherwise the surface folds, as a pipe does inside a tight bend.
  static bool advances(const Station& before, const Station& after) {
    const Vector3 progress = after.lead.point - before.lead.point;
    const auto keeps_pace = [&](Point3 from, Point3 to) {
      const double pace = dot(to - from, progress) / squared_length(progress);
      return pace > tolerances::least_contact_pace && pace < 1 / tolerances::least_contact_pace;
    };
    const CrossSection from = before.section(), to = after.section();
    if (!keeps_pace(from.contacts[0], to.contacts[0]) || !keeps_pace(from.contacts[1], to.contacts[1])) return false;
    const Vector3 bend = std::copysign(1.0, dot(progress, after.heading)) * (after.heading - before.heading);
    if (!to.hub || distance(*to.hub, to.contacts[0]) * length(bend) < length(progress) / 2) return true;
    return std::ranges::all_of(std::array{0.15, 0.3, 0.5, 0.7, 0.85},
                               [&](double share) { return keeps_pace(from.point(share), to.point(share)); });
  }

  Stride stride_through(const Stations& stations, double whole) const {
    Stride stride{whole, piece_of(stations, [](const Station& each) { return each.lead.point; })};
    for (std::size_t side = 0; side < 2; ++side)
      stride.springs[side] = piece_of(stations, [&](const Station& each) { return each.touches[side].point; });
    if (rolling_.gauge.kind == BlendKind::chamfer) return stride;
    stride.hub = piece_of(stations, [](const Station& each) { return *each.hub; });
    for (std::size_t side = 0; side < 2; ++side) {
      stride.inward[side] = piece_of(stations, [&](const Station& each) {
        // Past the point where it fades, the contacts have changed sides.
        const Vector3 axis = each.section().axis();
        const double way =
            (side == 0 ? 1 : -1) * std::copysign(1.0, rolling_.gauge.convexity * dot(axis, each.heading));
        return as_point(way * cross(axis, each.touches[side].point - *each.hub));
      });
    }
    for (const Station& each : stations) stride.widest_angle = std::max(stride.widest_angle, each.section().angle());
    return stride;
  }

  bool is_parted(const Station& one, const Station& other) const {
    for (std::size_t side = 0; side < 2; ++side) {
      if (rolling_.supports[side].has_joint_between(one.touches[side], other.touches[side]) ||
          rolling_.guides[side].has_joint_between(one.lead.touches[side], other.lead.touches[side]))
        return true;
    }
    return false;
  }

  /// No polynomial follows a contact across a joint of its support, so a rough step that has one stops there.
  std::optional<Step> up_to_joint(std::optional<Step> rough, double step) const {
    if (!rough) return rough;
    double low = angles::tangent * step, high = step;
    std::optional<Station> before = station_ahead(low), after = station_ahead(high);
    if (!before || !after || !is_parted(*before, *after)) return rough;
    while (high - low > std::max(accuracy(), rounding::construction * high)) {
      const double middle = (low + high) / 2;
      const std::optional<Station> station = station_ahead(middle);
      if (!station) return rough;
      const bool is_past = is_parted(*before, *station);
      (is_past ? high : low) = middle;
      (is_past ? after : before) = station;
    }
    std::optional<Step> shorter = step_to(*after, false);
    if (shorter) shorter->stride.ends_at_joint = true;
    return shorter;
  }

  void take(const Step& step) {
    const Stride& stride = step.stride;
    const auto place = static_cast<double>(march_.strides.size());
    if (const std::optional<double> share = edge_end_in(stride)) {
      march_.edge_end = place + *share;
      limit_ = gone_ + *share * stride.length + reach_.lengths[end_];
    }
    march_.is_closed = step.closes;
    march_.end = place + (step.closes ? 1 : std::min(1.0, (limit_ - gone_) / stride.length));
    if (opening(step.end) < 0) {
      const Vector3 across = last_.touches[1].point - last_.touches[0].point;
      const auto width = [&](double share) {
        return dot(motion_on(stride.springs[1], share).point - motion_on(stride.springs[0], share).point, across);
      };
      const Sample first{0, width(0)}, last{1, width(1)};
      const double tip = place + (changes_sign(first, last) ? zero_between(width, first, last) : 1);
      march_.fades = tip <= march_.end + angles::tangent;
      if (march_.fades) march_.end = tip;
    }
    pace_ = std::min(1 / tolerances::least_contact_pace, travel_of(stride) / stride.length);
    closing_ = (opening(last_) - opening(step.end)) / stride.length;
    bend_ = (onward(step.end) - onward(last_)) / stride.length;
    bend_ = bend_ - dot(bend_, step.end.heading) * step.end.heading;
    gone_ += stride.length;
    last_ = step.end;
    march_.strides.push_back(step.stride);
  }

  /// The share of a stride at which the lead is abreast of the edge's end. An edge that closes smoothly has none.
  std::optional<double> edge_end_in(const Stride& stride) const {
    if (reach_.edge == nullptr || reach_.lengths[end_] == 0 || march_.edge_end < infinity) return std::nullopt;
    const Span& edge = reach_.edge->span();
    const double t = end_ == 0 ? edge.from : edge.to;
    const Point3 vertex = edge.curve.point(t);
    const Vector3 out = way_ * edge.tangent(t);
    const auto past = [&](double share) { return dot(motion_on(stride.lead, share).point - vertex, out); };
    const Sample before{0, past(0)}, after{1, past(1)};
    if (before.value >= 0 || after.value < 0) return std::nullopt;
    const double share = zero_between(past, before, after);
    const Point3 point = motion_on(stride.lead, share).point;
    const double nearest = reach_.edge->distance_to(point) + margins::distinct * rolling_.tolerance;
    return distance(point, vertex) <= 2 * nearest ? std::optional(share) : std::nullopt;
  }

  /// The last short strides before a cusp would only spoil the surface.
  March without_creeping() {
    constexpr double least_share = 1.0 / 64;
    while (!march_.strides.empty() && travel_of(march_.strides.back()) < least_share * rolling_.gauge.size())
      march_.strides.pop_back();
    march_.stalls = true;
    march_.end = static_cast<double>(march_.strides.size());
    return std::move(march_);
  }

  const Rolling& rolling_;
  const Reach& reach_;
  std::size_t end_;
  double way_;
  const Station& start_;
  Station last_;
  double gone_ = 0, limit_ = 0;  ///< Along the lead.
  double closing_ = 0;           ///< How fast the opening fell in the last stride.
  double pace_ = 1;              ///< How much further than the lead its faster contact went in it.
  Vector3 bend_;                 ///< How fast the lead turned in it.
  March march_;
};

}  // namespace

March march(const Rolling& rolling, const Station& start, const Reach& reach, std::size_t end) {
  return Marcher(rolling, start, reach, end).run();
}

}  // namespace tenon::blending
