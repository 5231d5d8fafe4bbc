#include "kernel/modelling/hulls/curve_hull.hpp"

#include <algorithm>
#include <optional>

#include "kernel/base/support/ray.hpp"
#include "kernel/base/tolerances/policy.hpp"
#include "kernel/geometry/curves/roots.hpp"
#include "kernel/geometry/outlines/contours.hpp"
#include "kernel/geometry/outlines/false_corners.hpp"
#include "kernel/geometry/outlines/planar_hull.hpp"
#include "kernel/geometry/outlines/spans.hpp"
#include "kernel/geometry/outlines/true_sides.hpp"

namespace tenon {
namespace {

Vector3 heading_at(double angle) { return {std::cos(angle), std::sin(angle), 0}; }

/// A short stretch of a curve that turns left, or else a corner.
struct Bend {
  const Span* curve = nullptr;
  Point3 corner;
  double from = 0, to = 0;     ///< Parameters, in the order of turning left.
  double angle = 0, turn = 0;  ///< Of its outward normal at `from`, and from there to `to`.

  bool faces(double direction) const {
    return curve == nullptr || wrapped(direction, angle) <= angle + turn + rounding::construction;
  }

  double parameter(double direction) const {
    const auto rise = [&](double t) { return dot(curve->curve.motion(t).velocity, heading_at(direction)); };
    const Sample first{from, rise(from)}, last{to, rise(to)};
    if (first.value * last.value < 0) return zero_between(rise, first, last);
    return std::abs(first.value) < std::abs(last.value) ? from : to;
  }

  Point3 furthest(double direction) const {
    return curve == nullptr ? corner : curve->curve.point(parameter(direction));
  }
};

void add_bends(const Span& curve, std::vector<Bend>& bends) {
  constexpr int parts = 8;
  const std::vector<double> steps = gentle_steps(curve);
  for (std::size_t step = 1; step < steps.size(); ++step) {
    for (int part = 0; part < parts; ++part) {
      Bend bend{.curve = &curve,
                .from = std::lerp(steps[step - 1], steps[step], 1.0 * part / parts),
                .to = std::lerp(steps[step - 1], steps[step], (part + 1.0) / parts)};
      const Vector3 first = curve.curve.motion(bend.from).velocity, last = curve.curve.motion(bend.to).velocity;
      bend.turn = radians_between(first, last);
      const bool turns_left = cross(first, last).z > 0;
      if (!turns_left) std::swap(bend.from, bend.to);
      const Vector3 along = turns_left ? first : -last;
      bend.angle = wrapped(std::atan2(-along.x, along.y), 0);
      if (bend.turn > 0) bends.push_back(bend);
    }
  }
}

/// The bends come before the corners, so that they win a tie with their own ends.
std::vector<Bend> bends_of(std::span<const Point2> points, std::span<const Span> curves) {
  std::vector<Bend> bends;
  std::vector<Point2> corners(points.begin(), points.end());
  for (const Span& curve : curves) {
    add_bends(curve, bends);
    corners.insert(corners.end(), {seen_from_above(curve.point(0)), seen_from_above(curve.point(1))});
  }
  PlanarHull outer;
  for (const Point2 corner : corners) outer.add(corner);
  if (const Outline hull = outer.outline(resolutions::script); !hull.contours.empty())
    corners = corners_of(hull.contours.front());
  for (const Point2 corner : corners) bends.push_back({.corner = lifted(corner)});
  return bends;
}

/// The first direction in a short range from which `other` reaches further than `leader`, if it clearly comes to.
std::optional<double> overtaking(const Bend& leader, const Bend& other, Interval range, double tolerance) {
  const auto apart = [&](double angle) { return other.furthest(angle) - leader.furthest(angle); };
  const auto lead = [&](double angle) { return dot(apart(angle), heading_at(angle)); };
  const auto gain = [&](double angle) { return dot(apart(angle), heading_at(angle + pi / 2)); };
  const Sample first{range.from, gain(range.from)}, last{range.to, gain(range.to)};
  if (first.value * last.value < 0) {
    const double turning = zero_between(gain, first, last);
    if (first.value > 0 || lead(turning) <= tolerance) (first.value > 0 ? range.to : range.from) = turning;
  }
  const Sample start{range.from, lead(range.from)}, end{range.to, lead(range.to)};
  if (end.value <= tolerance) return std::nullopt;
  return start.value >= 0 ? start.at : zero_between(lead, start, end);
}

/// A part of the hull that is on one curve, or a corner.
struct Reach {
  const Span* curve = nullptr;
  double from = 0, to = 0;
  Point3 start, end;
};

class CurveWrapper {
 public:
  CurveWrapper(std::vector<Bend> bends, double tolerance) : bends_(std::move(bends)), tolerance_(tolerance) {}

  std::vector<Reach> run() {
    // Between corners, too, the direction must move in short steps.
    constexpr int steps = 16;
    std::vector<double> stops;
    for (int step = 1; step < steps; ++step) stops.push_back(full_turn * step / steps);
    for (const Bend& bend : bends_) {
      if (bend.curve != nullptr) stops.insert(stops.end(), {bend.angle, wrapped(bend.angle + bend.turn, 0)});
    }
    stops.insert(stops.end(), {0, full_turn});
    std::ranges::sort(stops);
    for (std::size_t index = 1; index < stops.size(); ++index) {
      if (stops[index] - stops[index - 1] > angles::same) wrap({stops[index - 1], stops[index]});
    }
    return std::move(reaches_);
  }

 private:
  void wrap(Interval range) {
    std::vector<const Bend*> rivals;
    for (const Bend& bend : bends_) {
      if (bend.faces((range.from + range.to) / 2)) rivals.push_back(&bend);
    }
    const Bend* leader = first_leader(rivals, range.from);
    for (std::size_t changes = 0; leader != nullptr; ++changes) {
      const Bend* next = nullptr;
      double until = range.to;
      for (const Bend* rival : rivals) {
        const std::optional<double> angle = rival == leader || changes > 2 * rivals.size()
                                                ? std::nullopt
                                                : overtaking(*leader, *rival, range, tolerance_);
        if (!angle || *angle >= until) continue;
        until = *angle;
        next = rival;
      }
      add(*leader, {range.from, until});
      range.from = until;
      leader = next;
    }
  }

  /// In a tie, the curve that has led so far goes on.
  const Bend* first_leader(const std::vector<const Bend*>& rivals, double angle) const {
    const auto reach = [&](const Bend* bend) { return dot(as_vector(bend->furthest(angle)), heading_at(angle)); };
    const double least = reach(std::ranges::max(rivals, {}, reach)) - tolerance_;
    return std::ranges::max(rivals, {}, [&](const Bend* bend) {
      return std::pair(reach(bend) >= least, bend->curve == nullptr                                      ? 0
                                             : !reaches_.empty() && reaches_.back().curve == bend->curve ? 2
                                                                                                         : 1);
    });
  }

  void add(const Bend& bend, Interval range) {
    Reach reach{bend.curve, 0, 0, bend.furthest(range.from), bend.furthest(range.to)};
    if (bend.curve != nullptr)
      reach = {bend.curve, bend.parameter(range.from), bend.parameter(range.to), reach.start, reach.end};
    const bool goes_on = !reaches_.empty() && reaches_.back().curve == reach.curve &&
                         (bend.curve == nullptr ? reaches_.back().end == reach.start
                                                : std::abs(reaches_.back().to - reach.from) <= angles::tangent);
    if (!goes_on) return reaches_.push_back(reach);
    reaches_.back().to = reach.to;
    reaches_.back().end = reach.end;
  }

  std::vector<Bend> bends_;
  double tolerance_;
  std::vector<Reach> reaches_;
};

}  // namespace

Contour curve_hull(std::span<const Point2> points, std::span<const Span> curves, double tolerance,
                   double chord_tolerance) {
  const std::vector<Reach> reaches = CurveWrapper(bends_of(points, curves), tolerance).run();
  Contour contour;
  for (std::size_t index = 0; index < reaches.size(); ++index) {
    const auto& [curve, from, to, start, end] = reaches[index];
    if (curve != nullptr && distance(start, curve->curve.point((from + to) / 2)) > tolerance)
      append_leg({{curve->curve, from, to}, start, end}, chord_tolerance, contour);
    if (distance(end, reaches[(index + 1) % reaches.size()].start) > tolerance)
      contour.push_back({seen_from_above(end)});
  }
  return without_false_corners(contour, tolerance);
}

std::vector<double> reaches_round(const Contour& contour, int count) {
  std::vector<Span> curves;
  for (const TrueSide& side : true_sides(contour)) {
    if (side.curve || side.segment.is_arc()) curves.push_back(span_of(side));
  }
  std::vector<Point2> corners{contour.front().start};
  for (const TrueSide& side : true_sides(contour)) corners.push_back(side.end);
  std::vector<double> reaches(count, -infinity);
  for (const Bend& bend : bends_of(corners, curves)) {
    for (int step = 0; step < count; ++step) {
      const double angle = full_turn * step / count;
      if (bend.faces(angle))
        reaches[step] = std::max(reaches[step], dot(as_vector(bend.furthest(angle)), heading_at(angle)));
    }
  }
  return reaches;
}

}  // namespace tenon
