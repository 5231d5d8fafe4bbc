#include "kernel/geometry/curves/sampled_span.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "kernel/base/tolerances/policy.hpp"
#include "kernel/geometry/curves/roots.hpp"

namespace tenon {

double SampledSpan::Chord::share_nearest(Point3 point) const {
  const double square = squared_length(end - start);
  return square > 0 ? std::clamp(dot(point - start, end - start) / square, 0.0, 1.0) : 0;
}

SampledSpan::SampledSpan(Span span) : span_(std::move(span)) {
  const std::vector<double> steps = gentle_steps(span_);
  const int parts = span_.curve.kind == CurveKind::line ? 1 : 2;
  for (std::size_t step = 1; step < steps.size(); ++step) {
    for (int part = 0; part < parts; ++part) {
      Chord chord{std::lerp(steps[step - 1], steps[step], 1.0 * part / parts),
                  std::lerp(steps[step - 1], steps[step], (part + 1.0) / parts)};
      chord.start = span_.curve.point(chord.from);
      chord.end = span_.curve.point(chord.to);
      // A chord across an inflection meets its curve in the middle.
      for (const double share : {0.3, 0.7}) {
        const Point3 point = span_.curve.point(chord.parameter(share));
        chord.sag = std::max(chord.sag, 2 * distance(point, lerp(chord.start, chord.end, chord.share_nearest(point))));
      }
      box_.include(chord.box());
      length_ += distance(chord.start, chord.end);
      chords_.push_back(chord);
    }
  }
}

/// The secant method on the slope of the distance, which unlike steps along the tangent also serves far from the curve.
double SampledSpan::foot_from(double t, const Chord& chord, Point3 point) const {
  const double width = chord.to - chord.from;
  double before = t, pull_before = 0;
  constexpr int most_steps = 24;
  for (int count = 0; count < most_steps; ++count) {
    const Motion motion = span_.curve.motion(t);
    const double pull = dot(point - motion.point, motion.velocity);
    const double secant = count > 0 ? (pull_before - pull) / (t - before) : 0;
    const double stiffness = secant > 0 ? secant : squared_length(motion.velocity);
    if (!(stiffness > 0)) break;
    before = t;
    pull_before = pull;
    t = std::clamp(t + std::clamp(pull / stiffness, -width, width), span_.from, span_.to);
    if (std::abs(t - before) <= rounding::construction * width) break;
  }
  return t;
}

double SampledSpan::nearest(Point3 point) const {
  if (span_.curve.is_line_or_circle()) return nearest_parameter(span_, point);
  const auto gap = [&](const Chord& chord) {
    return squared_length(point - lerp(chord.start, chord.end, chord.share_nearest(point)));
  };
  if (chords_.empty()) return span_.from;
  const Chord& best = *std::ranges::min_element(chords_, {}, gap);
  return foot_from(best.parameter(best.share_nearest(point)), best, point);
}

std::optional<double> SampledSpan::parameter_at(Point3 point, double tolerance) const {
  const Box near = grown({point, point}, tolerance);
  if (!overlap(box_, near) ||
      std::ranges::none_of(chords_, [&](const Chord& chord) { return overlap(chord.box(), near); }))
    return std::nullopt;
  const double t = nearest(point);
  return distance(span_.curve.point(t), point) <= tolerance ? std::optional(t) : std::nullopt;
}

std::optional<SampledSpan::Meeting> SampledSpan::meeting_from(Meeting start, const SampledSpan& other,
                                                              double tolerance) const {
  constexpr int most_steps = 40;
  Meeting at = start;
  double gap = infinity;
  for (int count = 0; count < most_steps; ++count) {
    const Motion one = span_.curve.motion(at.own), two = other.span_.curve.motion(at.other);
    const Vector3 normal = cross(one.velocity, two.velocity), offset = two.point - one.point;
    gap = length(offset);
    at.sine = length(normal) / (length(one.velocity) * length(two.velocity));
    if (!(at.sine > angles::same)) return std::nullopt;
    const Vector3 dual = normal / squared_length(normal);
    const double own = std::clamp(at.own + dot(cross(offset, two.velocity), dual), span_.from, span_.to);
    const double its = std::clamp(at.other + dot(cross(offset, one.velocity), dual), other.span_.from, other.span_.to);
    const double moved =
        std::abs(own - at.own) * length(one.velocity) + std::abs(its - at.other) * length(two.velocity);
    at.own = own;
    at.other = its;
    if (moved <= angles::tangent * gap || moved <= tolerance / 1024) break;
  }
  return gap <= tolerance ? std::optional(at) : std::nullopt;
}

/// Chords at a slight angle may hide two meetings, so those are approached from both ends.
std::vector<SampledSpan::Meeting> SampledSpan::starts_between(const Chord& one, const Chord& other, double tolerance) {
  const Vector3 run = one.end - one.start, its_run = other.end - other.start, normal = cross(run, its_run);
  const auto on_one = [&](double share) { return lerp(one.start, one.end, share); };
  const auto on_other = [&](double share) { return lerp(other.start, other.end, share); };
  const double crossing =
      normal == Vector3{} ? 0 : dot(cross(other.start - one.start, its_run), normal) / squared_length(normal);
  const double its_share = other.share_nearest(on_one(std::clamp(crossing, 0.0, 1.0)));
  const double share = one.share_nearest(on_other(its_share));
  if (distance(on_one(share), on_other(its_share)) > one.sag + other.sag + tolerance) return {};
  std::vector<Meeting> starts{{one.parameter(share), other.parameter(its_share)}};
  constexpr double slight_sine = 0.5;
  if (one.sag + other.sag <= tolerance || length(normal) > slight_sine * length(run) * length(its_run)) return starts;
  for (const Point3 end : {other.start, other.end}) {
    const double near = one.share_nearest(end);
    starts.push_back({one.parameter(near), other.parameter(other.share_nearest(on_one(near)))});
  }
  return starts;
}

std::vector<SampledSpan::Meeting> SampledSpan::meetings(const SampledSpan& other, double tolerance,
                                                        double least_sine) const {
  std::vector<Meeting> found;
  const Box region = grown(other.box_, tolerance);
  if (!overlap(box_, region)) return found;
  for (const Chord& chord : chords_) {
    if (!overlap(chord.box(), region)) continue;
    const Box box = grown(chord.box(), tolerance);
    for (const Chord& its : other.chords_) {
      if (!overlap(box, its.box())) continue;
      for (const Meeting start : starts_between(chord, its, tolerance)) {
        const std::optional<Meeting> meeting = meeting_from(start, other, tolerance);
        if (!meeting || meeting->sine < least_sine) continue;
        const double speed = length(span_.curve.motion(meeting->own).velocity);
        const auto is_same = [&](const Meeting& known) {
          return std::abs(known.own - meeting->own) * speed * meeting->sine <= tolerance;
        };
        if (std::ranges::none_of(found, is_same)) found.push_back(*meeting);
      }
    }
  }
  return found;
}

/// The gap is second order at such a place, but the difference of the tangents changes sign there.
std::vector<double> SampledSpan::touches(const SampledSpan& other, double tolerance) const {
  std::vector<double> found;
  if (!overlap(grown(box_, tolerance), other.box_) || chords_.empty()) return found;
  if (span_.curve.kind == CurveKind::line) {
    if (other.span_.curve.kind == CurveKind::line) return found;
    for (const double t : other.touches(*this, tolerance)) found.push_back(nearest(other.span_.curve.point(t)));
    return found;
  }
  const auto swerve = [&](double t) {
    return cross(span_.tangent(t), other.span_.tangent(other.nearest(span_.curve.point(t))));
  };
  for (const auto& [end, inner] :
       {std::pair(span_.from, chords_.front().to), std::pair(span_.to, chords_.back().from)}) {
    const std::optional<double> t = other.parameter_at(span_.curve.point(end), tolerance);
    const bool is_inside = t && distance(other.span_.curve.point(*t), other.span_.point(0)) > tolerance &&
                           distance(other.span_.curve.point(*t), other.span_.point(1)) > tolerance;
    if (is_inside && length(swerve(end)) < angles::tangent && length(swerve(inner)) >= angles::tangent)
      found.push_back(end);
  }
  for (const Chord& chord : chords_) {
    const Box box = grown(chord.box(), tolerance);
    const auto is_near = [&](const Chord& its) {
      return overlap(box, its.box()) && !starts_between(chord, its, tolerance).empty();
    };
    if (!overlap(box, other.box_) || std::ranges::none_of(other.chords_, is_near)) continue;
    // A little more than the chord, in case the place is at its very end.
    const double from = std::max(span_.from, chord.parameter(-0.01)), to = std::min(span_.to, chord.parameter(1.01));
    const Vector3 first = swerve(from), last = swerve(to);
    if (!(dot(first, last) < 0) || std::min(length(first), length(last)) < angles::tangent) continue;
    const double t = zero_between([&](double at) { return dot(swerve(at), first); }, {from, dot(first, first)},
                                  {to, dot(last, first)});
    if (length(swerve(t)) < angles::tangent && other.parameter_at(span_.curve.point(t), tolerance)) found.push_back(t);
  }
  return found;
}

}  // namespace tenon
