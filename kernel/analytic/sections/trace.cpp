#include "kernel/analytic/sections/trace.hpp"

#include "kernel/curves/crossings.hpp"
#include "kernel/curves/spline.hpp"

namespace tenon::analytic {
namespace {

std::vector<std::size_t> sign_changes(const std::vector<Sample>& profile) {
  std::vector<std::size_t> before;
  for (std::size_t index = 0; index + 1 < profile.size(); ++index) {
    if (changes_sign(profile[index], profile[index + 1])) before.push_back(index);
  }
  return before;
}

/// Follows one of the crossings of the meridians, from one event to the next.
class Branch {
 public:
  Branch(const Sweep& sweep, double from, double to, std::size_t number, std::size_t count)
      : sweep_(sweep),
        from_(from),
        to_(to),
        number_(number),
        count_(count),
        accuracy_(std::max(std::min(sweep.tolerance / 50, 1e-9 * length(sweep.region.size())), 10 * sweep.noise)) {}

  /// False past a pole, and where the surfaces are so near to tangent that their crossing is noise.
  bool is_real() {
    const Chart& turning = sweep_.turning;
    const double middle = (from_ + to_) / 2;
    if (dot(point_at(middle) - turning.origin, turning.radial(middle)) <= sweep_.tolerance) return false;
    return std::ranges::any_of(std::array{0.2, 0.5, 0.8}, [&](double share) {
      const Point3 point = point_at(std::lerp(from_, to_, share));
      const double sine = length(cross(turning.normal(point), sweep_.other.normal(point)));
      return sine * length(sweep_.region.size()) > 8 * sweep_.tolerance;
    });
  }

  Span fit() && {
    turns_at_start_ = turns_back(from_, to_);
    turns_at_end_ = turns_back(to_, from_);
    cover(0, 1, 0);
    return spline_span(std::move(pieces_));
  }

 private:
  Point3 point_at(double u) {
    const Span span = sweep_.meridian_at(u);
    const std::vector<Sample> profile = height_profile(span, sweep_.other);
    const std::vector<std::size_t> changes = sign_changes(profile);
    const auto zero_after = [&](std::size_t index) {
      const auto height = [&](double t) { return sweep_.other.height(span.curve.point(t)); };
      return zero_between(height, profile[index], profile[index + 1]);
    };
    if (changes.size() == count_) return span.curve.point(latest_ = zero_after(changes[number_]));
    // Beside an event, rounding may add or hide two crossings. Then the nearest to the last one will do.
    std::vector<double> places{std::ranges::min(profile, {}, [](Sample sample) { return std::abs(sample.value); }).at};
    for (const std::size_t index : changes) places.push_back(zero_after(index));
    return span.curve.point(std::ranges::min(places, {}, [&](double t) { return std::abs(t - latest_); }));
  }

  /// Whether the curve runs along the meridian at an end, so that it moves as the square root of the angle.
  bool turns_back(double end, double other_end) {
    const auto at = [&](double share) { return point_at(std::lerp(end, other_end, share)); };
    const Point3 far = at(16e-5), middle = at(4e-5), near = at(1e-5);
    return distance(far, middle) < 2.8 * distance(middle, near);
  }

  /// Slows down at such ends, which makes the curve a smooth function of the share.
  double angle_at(double share) const {
    if (turns_at_start_ && turns_at_end_) return std::lerp(from_, to_, share * share * (3 - 2 * share));
    if (turns_at_start_) return std::lerp(from_, to_, share * share);
    return std::lerp(from_, to_, turns_at_end_ ? share * (2 - share) : share);
  }

  bool lies_on_both(const SplinePiece& piece) const {
    return std::ranges::all_of(std::array{0.0, 0.25, 0.5, 1.0}, [&](double share) {
      const Point3 point = motion_on(piece, share).point;
      return std::abs(sweep_.turning.height(point)) <= accuracy_ && std::abs(sweep_.other.height(point)) <= accuracy_;
    });
  }

  void cover(double from, double to, int depth) {
    constexpr int deepest = 14;
    constexpr std::size_t most_pieces = 200;
    PieceSamples samples;
    for (std::size_t node = 0; node < samples.size(); ++node)
      samples[node] = point_at(angle_at(std::lerp(from, to, piece_node(node))));
    const SplinePiece piece = interpolated(samples);
    // Noise along the curve does no harm, and halving would only make it worse.
    const bool is_smooth = depth >= 4 || truncation_error(piece) <= 30 * accuracy_;
    if ((is_smooth && lies_on_both(piece)) || depth == deepest || pieces_.size() >= most_pieces) {
      pieces_.push_back(piece);
      return;
    }
    cover(from, (from + to) / 2, depth + 1);
    cover((from + to) / 2, to, depth + 1);
  }

  const Sweep& sweep_;
  double from_, to_;
  std::size_t number_, count_;
  double accuracy_;
  double latest_ = 0;
  bool turns_at_start_ = false, turns_at_end_ = false;
  std::vector<SplinePiece> pieces_;
};

}  // namespace

Section traced_section(const Chart& turning, const Chart& other, const Box& region, double tolerance) {
  const double scale =
      largest_coordinate(region) + distance(region.centre(), turning.origin) + turning.radius + other.radius;
  const Sweep sweep{turning, other, region, tolerance, 1e-15 * scale};
  const std::vector<Event> events = events_of(sweep);
  Section section;
  for (std::size_t event = 0; event + 1 < events.size(); ++event) {
    const double from = events[event].u;
    const double to = events[event + 1].u;
    const Span meridian = sweep.meridian_at(from);
    const bool after_meridian = crossings(meridian, other, tolerance).contained;
    if (after_meridian) section.spans.push_back(on_own_sheet(turning, meridian));
    if (events[event].is_tangency && !after_meridian) section.junctions.push_back(events[event].point);

    const std::size_t count =
        sign_changes(height_profile(sweep.meridian_at(std::lerp(from, to, 0.4731)), other)).size();
    for (std::size_t number = 0; number < count; ++number) {
      Branch branch(sweep, from, to, number, count);
      if (!branch.is_real()) continue;
      section.spans.push_back(std::move(branch).fit());
      if (after_meridian) section.junctions.push_back(section.spans.back().point(0));
    }
  }
  return section;
}

}  // namespace tenon::analytic
