#include "kernel/geometry/sections/march.hpp"

#include <algorithm>
#include <vector>

#include "kernel/base/tolerances/free_forms.hpp"
#include "kernel/base/tolerances/sections.hpp"
#include "kernel/geometry/curves/roots.hpp"
#include "kernel/geometry/curves/spline.hpp"
#include "kernel/geometry/sections/local_shape.hpp"

namespace tenon::sections {
namespace {

/// A point of the section.
struct Waymark {
  Point3 point;
  std::array<LocalShape, 2> shapes;

  /// Along the section, as long as the sine between the surfaces.
  Vector3 course() const { return cross(shapes[0].normal(), shapes[1].normal()); }
};

/// Whether a point is so far into the margin of a free form that no face reaches it.
bool is_past_core(const LocalShape& shape) {
  if (shape.tiling() == nullptr) return false;
  const Parametrisation& surface = shape.tiling()->surface();
  return std::ranges::any_of(both_isos, [&](Iso iso) {
    const Interval core = range_of(surface.core(), iso), extent = range_of(surface.extent(), iso);
    const double value = coordinate(shape.foot().at, iso);
    return !surface.closes(iso) && (value < (core.from + extent.from) / 2 || value > (core.to + extent.to) / 2);
  });
}

class Marcher {
 public:
  explicit Marcher(const MarchingGround& ground) : ground_(ground) {
    double scale = largest_coordinate(ground.region);
    for (const Surface* surface : {&ground.first, &ground.second})
      scale += surface->radius() + distance(ground.region.centre(), surface->origin);
    noise_ = rounding::operation * scale;
    accuracy_ = std::max(std::min(tolerances::traced_share * ground.tolerance,
                                  tolerances::traced_size_share * length(ground.region.size())),
                         tolerances::traced_noise * noise_);
  }

  std::optional<Span> through(Point3 seed) {
    const Waymark rough{seed, {LocalShape(ground_.first, seed), LocalShape(ground_.second, seed)}};
    if (length(rough.course()) < tolerances::least_marching_sine) return std::nullopt;
    const std::optional<Waymark> start = settled(seed, unit(rough.course()), rough);
    if (!start || std::ranges::any_of(start->shapes, is_past_core)) return std::nullopt;
    std::vector<SplinePiece> onward, back;
    if (!follow(*start, 1, onward)) follow(*start, -1, back);
    std::ranges::reverse(back);
    std::ranges::transform(back, back.begin(), reversed_piece);
    back.insert(back.end(), onward.begin(), onward.end());
    return back.empty() ? std::nullopt : std::optional(spline_span(std::move(back)));
  }

 private:
  /// A piece, and how its error compares with what is allowed.
  struct Trial {
    SplinePiece piece;
    double excess = infinity;
  };

  /// Appends the pieces from `start` on, along its course or against it. True if they come back to it.
  bool follow(const Waymark& start, double way, std::vector<SplinePiece>& pieces) const {
    Waymark here = start;
    double step = std::min(length(ground_.region.size()) / 8,
                           0.25 / std::max(start.shapes[0].sharpest_curvature(), start.shapes[1].sharpest_curvature()));
    constexpr int most_trials = 50'000;
    for (int trial = 0; trial < most_trials && step > ground_.tolerance / margins::box; ++trial) {
      const Vector3 heading = way * unit(here.course());
      if (const std::optional<Point3> goal =
              goal_ahead(here.point, heading, step, pieces.size() > 1 ? &start.point : nullptr)) {
        if (const Trial last = piece_to(here, heading, *goal); last.excess <= 1) {
          pieces.push_back(last.piece);
          return *goal == start.point;
        }
        step = distance(here.point, *goal) / 2;
      }
      const std::optional<Waymark> next = waymark_after(here, way, step);
      const Trial tried = next ? piece_to(here, heading, next->point) : Trial{};
      // The error grows with a high power of the step.
      const double factor = 0.9 * std::pow(tried.excess, -1.0 / (SplinePiece::order - 2));
      if (!next || tried.excess > 1) {
        step = (next ? distance(here.point, next->point) : step) * std::clamp(factor, 0.4, 0.8);
        continue;
      }
      pieces.push_back(tried.piece);
      if (distance(here.point, next->point) > step / 2) step *= std::clamp(factor, 0.8, 2.0);
      here = *next;
      if (std::ranges::any_of(here.shapes, is_past_core) || !overlap(ground_.region, {here.point, here.point})) break;
    }
    return false;
  }

  /// The nearest junction, or the start of the branch, if the next step might reach it.
  std::optional<Point3> goal_ahead(Point3 from, Vector3 heading, double step, const Point3* start) const {
    std::optional<Point3> goal;
    const auto consider = [&](Point3 point) {
      constexpr double least_cosine = 0.9;
      const double gap = distance(from, point);
      if (gap <= 1.5 * step && dot(point - from, heading) > least_cosine * gap &&
          (!goal || gap < distance(from, *goal)))
        goal = point;
    };
    for (const Point3 junction : ground_.junctions) consider(junction);
    if (start != nullptr) consider(*start);
    return goal;
  }

  /// Newton's method within the plane through `point` that is square to `across`.
  std::optional<Waymark> settled(Point3 point, Vector3 across, const Waymark& near) const {
    Waymark mark = near;
    constexpr int most_steps = 12;
    for (int count = 0; count < most_steps; ++count) {
      mark = {point, {mark.shapes[0].moved_to(point), mark.shapes[1].moved_to(point)}};
      const auto& [first, second] = mark.shapes;
      const Vector3 move =
          (first.height() * cross(across, second.normal()) + second.height() * cross(first.normal(), across)) /
          dot(mark.course(), across);
      if (!std::isfinite(squared_length(move))) return std::nullopt;
      point = point + move;
      // What a move leaves of the heights is its square times the curvature.
      const double left = squared_length(move) * std::max(first.sharpest_curvature(), second.sharpest_curvature());
      if (left > noise_ && std::max(std::abs(first.height()), std::abs(second.height())) > noise_) continue;
      if (length(move) > margins::distinct * std::sqrt(noise_ * length(ground_.region.size()))) continue;
      mark.point = point;
      return first.is_beyond() || second.is_beyond() ? std::nullopt : std::optional(mark);
    }
    return std::nullopt;
  }

  /// A step on, or less where it passes a joint of either surface, at which the section is not smooth.
  std::optional<Waymark> waymark_after(const Waymark& here, double way, double step) const {
    const Vector3 heading = way * unit(here.course());
    const auto at = [&](double reach) { return settled(here.point + reach * heading, heading, here); };
    std::optional<Waymark> next = at(step);
    constexpr double least_cosine = 0.85, widest_stray = 0.3;
    if (!next || length(next->course()) < tolerances::least_marching_sine ||
        way * dot(unit(next->course()), heading) < least_cosine ||
        distance(next->point, here.point + step * heading) > widest_stray * step) {
      return std::nullopt;
    }
    for (std::size_t side = 0; side < 2; ++side) {
      for (const Iso iso : both_isos) {
        const std::optional<double> joint =
            next ? joint_between(here.shapes[side], next->shapes[side], iso) : std::nullopt;
        if (!joint) continue;
        const auto past = [&](const Waymark& mark) { return coordinate(mark.shapes[side].foot().at, iso) - *joint; };
        const auto past_at = [&](double reach) { return past(at(reach).value_or(here)); };
        step = zero_between(past_at, {0, past(here)}, {step, past(next.value_or(here))});
        next = at(step);
      }
    }
    return next;
  }

  static std::optional<double> joint_between(const LocalShape& from, const LocalShape& to, Iso iso) {
    if (from.tiling() == nullptr) return std::nullopt;
    const double first = coordinate(from.foot().at, iso), last = coordinate(to.foot().at, iso);
    // The joint at which the step starts does not count.
    const double clearance = tolerances::difference_step * coordinate(from.tiling()->stride(), iso);
    const Interval range{std::min(first, last) + clearance, std::max(first, last) - clearance};
    const std::vector<double> joints =
        range.empty() ? std::vector<double>{} : from.tiling()->surface().joints(iso, range);
    if (joints.empty()) return std::nullopt;
    return first < last ? joints.front() : joints.back();
  }

  Trial piece_to(const Waymark& here, Vector3 heading, Point3 end) const {
    const Vector3 chord = end - here.point, along = unit(chord);
    const Vector3 bow = length(chord) / dot(heading, along) * heading - chord;
    PieceSamples samples;
    Waymark latest = here;
    double least_sine = 1;
    for (std::size_t node = 0; node < samples.size(); ++node) {
      const double share = piece_node(node);
      const std::optional<Waymark> mark =
          settled(here.point + (share * chord + share * (1 - share) * bow), along, latest);
      if (!mark) return {};
      latest = *mark;
      samples[node] = mark->point;
      least_sine = std::min(least_sine, length(mark->course()));
    }
    const SplinePiece piece = interpolated(samples);
    // Between surfaces at a slight angle, rounding moves the points sideways, and leaves them on both.
    const double allowed = accuracy_ + tolerances::traced_noise * noise_ / least_sine;
    const double miss =
        std::max(distance(motion_on(piece, 0).point, here.point), distance(motion_on(piece, 1).point, end));
    const double allowed_miss = margins::box * allowed + tolerances::pinned_share * ground_.tolerance;
    return {pinned(pinned(piece, 0, here.point), 1, end),
            std::max(truncation_error(piece) / allowed, miss > allowed_miss ? miss / allowed_miss : 0)};
  }

  const MarchingGround& ground_;
  double noise_ = 0, accuracy_ = 0;
};

}  // namespace

std::optional<Span> marched_branch(const MarchingGround& ground, Point3 seed) { return Marcher(ground).through(seed); }

}  // namespace tenon::sections
