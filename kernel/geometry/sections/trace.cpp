#include "kernel/geometry/sections/trace.hpp"

#include <optional>
#include <utility>

#include "kernel/base/numbers/generic.hpp"
#include "kernel/base/support/ray.hpp"
#include "kernel/base/tolerances/sections.hpp"
#include "kernel/geometry/curves/spline.hpp"
#include "kernel/geometry/sections/crossings.hpp"

namespace tenon::sections {
namespace {

std::vector<std::size_t> sign_changes(const std::vector<Sample>& samples) {
  std::vector<std::size_t> before;
  for (std::size_t index = 0; index + 1 < samples.size(); ++index) {
    if (changes_sign(samples[index], samples[index + 1])) before.push_back(index);
  }
  return before;
}

/// Follows one of the crossings of the meridians, from one event to the next.
class Branch {
 public:
  Branch(const MeridianScan& scan, const Event& start, const Event& end, std::size_t number, std::size_t count)
      : scan_(scan),
        start_(start),
        end_(end),
        from_(start.u),
        to_(end.u),
        number_(number),
        count_(count),
        accuracy_(std::max(std::min(tolerances::traced_share * scan.tolerance,
                                    tolerances::traced_size_share * length(scan.region.size())),
                           tolerances::traced_noise * scan.noise)) {}

  /// False past a pole, and where the surfaces are so near to tangent that their crossing is noise.
  bool is_real() {
    const Surface& turning = scan_.turning;
    const double middle = (from_ + to_) / 2;
    if (dot(point_at(middle) - turning.origin, turning.radial(middle)) <= scan_.tolerance) return false;
    return std::ranges::any_of(std::array{0.2, 0.5, 0.8}, [&](double share) {
      const Point3 point = point_at(std::lerp(from_, to_, share));
      const double sine = length(cross(turning.normal(point), scan_.other.normal(point)));
      return sine * length(scan_.region.size()) > margins::distinct * scan_.tolerance;
    });
  }

  /// The stretches that come near the region.
  std::vector<Span> fit() {
    turns_at_start_ = turns_back(from_, to_);
    turns_at_end_ = turns_back(to_, from_);
    cover(0, 1, 0);
    end_stretch();
    return std::move(stretches_);
  }

  /// An angle at which there were more or fewer crossings than expected, so that events were missed.
  std::optional<double> surprise() const { return surprise_; }

  /// How many pieces could not be made to fit.
  int misfits() const { return misfits_; }

 private:
  Point3 point_at(double u) {
    const Span span = scan_.meridian_at(u);
    const std::vector<Sample> samples = height_samples(span, scan_.other);
    const std::vector<std::size_t> changes = sign_changes(samples);
    const auto zero_after = [&](std::size_t index) {
      return crossing_between(span.curve, scan_.other, samples[index], samples[index + 1]);
    };
    if (changes.size() == count_) return span.curve.point(latest_ = zero_after(changes[number_]));
    // Beside an event, rounding may add or hide two crossings. Then the nearest to the last one will do.
    std::vector<double> places{std::ranges::min(samples, {}, [](Sample sample) { return std::abs(sample.value); }).at};
    if (!surprise_ &&
        std::abs(scan_.other.height(span.curve.point(places[0]))) > tolerances::noisy_height * scan_.noise)
      surprise_ = u;
    for (const std::size_t index : changes) places.push_back(zero_after(index));
    return span.curve.point(std::ranges::min(places, {}, [&](double t) { return std::abs(t - latest_); }));
  }

  /// Whether the curve runs along the meridian at an end, so that it moves as the square root of the angle.
  bool turns_back(double end, double other_end) {
    const auto at = [&](double steps) { return point_at(std::lerp(end, other_end, steps * tolerances::branch_onset)); };
    const Point3 far = at(16), middle = at(4), near = at(1);
    // The second stride is twice the first for a square root, and four times for a line.
    return distance(far, middle) < std::sqrt(2.0 * 4.0) * distance(middle, near);
  }

  /// Slows down at such ends, which makes the curve a smooth function of the share.
  double angle_at(double share) const {
    if (turns_at_start_ && turns_at_end_) return std::lerp(from_, to_, share * share * (3 - 2 * share));
    if (turns_at_start_) return std::lerp(from_, to_, share * share);
    return std::lerp(from_, to_, turns_at_end_ ? share * (2 - share) : share);
  }

  bool lies_on_both(const SplinePiece& piece, double reach) const {
    return std::ranges::all_of(std::array{0.0, 0.25, 0.5, 1.0}, [&](double share) {
      const Point3 point = motion_on(piece, share).point;
      return std::abs(scan_.turning.height(point)) <= reach && std::abs(scan_.other.height(point)) <= reach;
    });
  }

  /// No Chebyshev polynomial exceeds one, so the coefficients bound the piece.
  bool misses_region(const SplinePiece& piece) const {
    Vector3 reach;
    for (std::size_t degree = 1; degree < SplinePiece::order; ++degree) reach += absolute(piece.coefficients[degree]);
    const Box box{as_point(piece.coefficients[0] - reach), as_point(piece.coefficients[0] + reach)};
    return !overlap(grown(box, 8 * truncation_error(piece) + 0.01 * length(reach)), scan_.region);
  }

  /// Moves an end of a piece to a point, unless that takes the piece off the surfaces.
  bool pin(SplinePiece& piece, double end, Point3 point) const {
    const SplinePiece moved = pinned(piece, end, point);
    if (!lies_on_both(moved, std::max(accuracy_, tolerances::pinned_share * scan_.tolerance))) return false;
    piece = moved;
    return true;
  }

  /// Where the meridians graze the other surface, rounding moves the crossing far along them, and pieces miss each
  /// other. Both surfaces are near all the way there, so one of the pieces can give way.
  bool join_on(SplinePiece& piece) {
    if (pieces_.empty()) return true;
    const Point3 end = motion_on(pieces_.back(), 1).point, start = motion_on(piece, 0).point;
    const double gap = distance(end, start);
    return gap <= accuracy_ || pin(piece, 0, end) || pin(pieces_.back(), 1, start) ||
           gap <= margins::vertex * scan_.tolerance;
  }

  /// Branches that meet at an event all end in its one point, where the meridian touches the other surface.
  void end_at_event(SplinePiece& piece, double end, const Event& event) const {
    const Point3 own = motion_on(piece, end).point;
    const double size = distance(own, motion_on(piece, 1 - end).point);
    for (const Point3 point : event.touches) {
      const double gap = distance(own, point);
      if (gap > accuracy_ && gap < size / 2 && pin(piece, end, point)) return;
    }
  }

  void end_stretch() {
    if (!pieces_.empty()) stretches_.push_back(spline_span(std::exchange(pieces_, {})));
  }

  void cover(double from, double to, int depth) {
    constexpr int deepest = 14;
    constexpr int most_effort = 300;
    PieceSamples samples;
    for (std::size_t node = 0; node < samples.size(); ++node)
      samples[node] = point_at(angle_at(std::lerp(from, to, piece_node(node))));
    SplinePiece piece = interpolated(samples);
    ++effort_;
    if (misses_region(piece)) return end_stretch();
    // Noise along the curve does no harm, and halving would only make it worse.
    const bool is_smooth = depth >= 4 || truncation_error(piece) <= tolerances::traced_roughness * accuracy_;
    const bool fits = is_smooth && lies_on_both(piece, accuracy_);
    if (fits || depth == deepest || effort_ >= most_effort) {
      if (from == 0) end_at_event(piece, 0, start_);
      if (to == 1) end_at_event(piece, 1, end_);
      misfits_ += fits && join_on(piece) ? 0 : 1;
      pieces_.push_back(piece);
      return;
    }
    cover(from, (from + to) / 2, depth + 1);
    cover((from + to) / 2, to, depth + 1);
  }

  const MeridianScan& scan_;
  const Event &start_, &end_;
  double from_, to_;
  std::size_t number_, count_;
  double accuracy_;
  double latest_ = 0;
  bool turns_at_start_ = false, turns_at_end_ = false;
  int effort_ = 0, misfits_ = 0;
  std::optional<double> surprise_;
  std::vector<SplinePiece> pieces_;
  std::vector<Span> stretches_;
};

struct Trace {
  Section section;
  int misfits = 0;
};

/// Adds to `hints` where the events turn out to be incomplete.
Trace trace_between_events(const MeridianScan& scan, std::vector<double>& hints) {
  const std::vector<Event> events = events_of(scan, hints);
  Trace trace;
  Section& section = trace.section;
  for (std::size_t event = 0; event + 1 < events.size(); ++event) {
    const double from = events[event].u;
    const double to = events[event + 1].u;
    const Span meridian = scan.meridian_at(from);
    const bool after_meridian = crossings(meridian, scan.other, scan.tolerance).contained;
    if (after_meridian) section.spans.push_back(on_own_sheet(scan.turning, meridian));
    if (events[event].is_tangency && !after_meridian) section.junctions.push_back(events[event].point);

    const std::size_t count =
        sign_changes(height_samples(scan.meridian_at(std::lerp(from, to, odd_share)), scan.other)).size();
    for (std::size_t number = 0; number < count; ++number) {
      Branch branch(scan, events[event], events[event + 1], number, count);
      if (!branch.is_real()) continue;
      for (const Span& stretch : branch.fit()) {
        section.spans.push_back(stretch);
        if (after_meridian) section.junctions.push_back(stretch.point(0));
      }
      trace.misfits += branch.misfits();
      if (const std::optional<double> surprise = branch.surprise()) hints.push_back(*surprise);
    }
  }
  return trace;
}

Trace traced(const Surface& turning, const Surface& other, const Box& region, double tolerance) {
  const double scale =
      largest_coordinate(region) + distance(region.centre(), turning.origin) + turning.radius() + other.radius();
  const MeridianScan scan{turning, other, region, tolerance, rounding::operation * scale};
  std::vector<double> hints;
  for (int tries_left = 2;; --tries_left) {
    const std::size_t known = hints.size();
    Trace trace = trace_between_events(scan, hints);
    trace.section.was_retraced = known > 0;
    if (hints.size() == known || tries_left == 0) return trace;
  }
}

}  // namespace

Section traced_section(const Surface& turning, const Surface& other, const Box& region, double tolerance) {
  Trace trace = traced(turning, other, region, tolerance);
  if (trace.misfits == 0 || other.is_flat()) return std::move(trace.section);
  // Where the section runs along a meridian of the one, it usually runs across those of the other.
  const Surface second = other.has_any_axis() ? reframed(other, odd_direction(0), odd_direction(1)) : other;
  Trace exchanged = traced(second, turning, region, tolerance);
  exchanged.section.was_retraced = trace.section.was_retraced = true;
  return std::move(exchanged.misfits < trace.misfits ? exchanged.section : trace.section);
}

}  // namespace tenon::sections
