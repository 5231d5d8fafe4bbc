#include "kernel/geometry/sections/crossings.hpp"

#include <algorithm>

#include "kernel/base/tolerances/sections.hpp"
#include "kernel/geometry/sections/free_crossings.hpp"
#include "kernel/geometry/sections/turning_points.hpp"

namespace tenon {
namespace {

using Parameters = std::vector<double>;

/// Halves a stretch of any curve until it is clear of the surface, or short beside the surface's radius.
void search_turns(const Curve& curve, const Surface& surface, double from, double to, int depth, Parameters& found) {
  const double middle = (from + to) / 2;
  const Point3 centre = curve.point(middle);
  const double reach = 1.2 * std::max(distance(centre, curve.point(from)), distance(centre, curve.point(to)));
  if (std::abs(surface.height(centre)) > 2 * reach) {
    found.push_back(middle);
    return;
  }
  if (depth > 0 && reach > surface.bend_radius(centre) / 4) {
    search_turns(curve, surface, from, middle, depth - 1, found);
    search_turns(curve, surface, middle, to, depth - 1, found);
    return;
  }
  const auto slope = [&](double t) {
    const Motion motion = curve.motion(t);
    return dot(surface.normal(motion.point), motion.velocity);
  };
  append_sign_changes(slope, from, to, found);
}

Parameters turning_points(const Span& span, const Surface& surface) {
  const Curve& curve = span.curve;
  if (std::optional<Parameters> turns = sections::turns_in_closed_form(span, surface)) return std::move(*turns);
  Parameters found;
  const Parameters steps = gentle_steps(span);
  for (std::size_t step = 1; step < steps.size(); ++step) {
    search_turns(curve, surface, steps[step - 1], steps[step], 16, found);
  }
  return found;
}

}  // namespace

std::vector<Sample> height_samples(const Span& span, const Surface& surface) {
  const Parameters turns = turning_points(span, surface);
  std::vector<Sample> samples;
  samples.reserve(turns.size() + 2);
  const auto add = [&](double t) { samples.push_back({t, surface.height(span.curve.point(t))}); };
  add(span.low());
  for (const double t : turns) add(t);
  add(span.high());
  return samples;
}

double crossing_between(const Curve& curve, const Surface& surface, Sample before, Sample after) {
  const auto height = [&](double t) { return surface.height(curve.point(t)); };
  // A root in closed form narrows the bracket, which leaves one or two steps to go.
  if (const std::optional<double> root = sections::root_in_closed_form(curve, surface, {before.at, after.at})) {
    const double reach = tolerances::root_bracket * (after.at - before.at);
    for (const double t : {*root - reach, *root + reach}) {
      if (!(t > before.at && t < after.at)) continue;
      const Sample guess{t, height(t)};
      (changes_sign(before, guess) ? after : before) = guess;
    }
  }
  return zero_between(height, before, after);
}

std::vector<Span> parts_within(const Span& span, const Box& box) {
  const Box reach = bounds(span);
  if (contains(box, reach)) return {span};
  if (!overlap(box, reach)) return {};
  Parameters stops{span.from, span.to};
  for (std::size_t axis = 0; axis < 3; ++axis) {
    for (const Point3 corner : {box.min, box.max}) {
      if (corner[axis] < reach.min[axis] || corner[axis] > reach.max[axis]) continue;
      const Surface wall = flat_surface(corner, axis_vector(axis));
      for (const Crossing& place : crossings(span, wall, 0).places) stops.push_back(place.t);
    }
  }
  std::ranges::sort(stops);
  std::vector<Span> parts;
  for (std::size_t stop = 1; stop < stops.size(); ++stop) {
    const Span part{span.curve, stops[stop - 1], stops[stop]};
    if (part.from == part.to || !overlap(box, {part.point(0.5), part.point(0.5)})) continue;
    if (parts.empty() || parts.back().to != part.from) parts.push_back(part);
    parts.back().to = part.to;
  }
  if (span.curve.is_periodic() && parts.size() > 1 && parts.back().to - parts.front().from >= full_turn) {
    parts.front().from = parts.back().from - full_turn;
    parts.pop_back();
  }
  return parts;
}

Crossings crossings(const Span& span, const Surface& surface, double tolerance) {
  if (const Tiling* free_form = surface.tiling()) return sections::free_crossings(span, *free_form, tolerance);
  return crossings_among(height_samples(span, surface), tolerance, [&](Sample before, Sample after) {
    return crossing_between(span.curve, surface, before, after);
  });
}

Crossings crossings_among(const std::vector<Sample>& samples, double tolerance,
                          const std::function<double(Sample, Sample)>& zero) {
  const auto is_on = [&](Sample sample) { return std::abs(sample.value) <= tolerance; };
  if (std::all_of(samples.begin(), samples.end(), is_on)) return {.contained = true};

  Crossings result;
  const auto cross_between = [&](Sample before, Sample after) {
    result.places.push_back({zero(before, after), after.value > before.value ? 1 : -1});
  };
  const std::size_t last = samples.size() - 1;
  for (std::size_t first = 0; first <= last; ++first) {
    if (!is_on(samples[first])) {
      if (first < last && !is_on(samples[first + 1]) && changes_sign(samples[first], samples[first + 1])) {
        cross_between(samples[first], samples[first + 1]);
      }
      continue;
    }
    std::size_t final = first;
    while (final < last && is_on(samples[final + 1])) ++final;
    if (final == 0 || first == last) {
      const std::size_t before = final == 0 ? 0 : last - 1;
      // An end that is on the surface but for rounding is the place: at a graze, the zero could be far from it.
      if (changes_sign(samples[before], samples[before + 1]) &&
          std::abs(samples[first].value) >= tolerances::flush_end * tolerance) {
        cross_between(samples[before], samples[before + 1]);
      } else {
        result.places.push_back({samples[first].at, 0});
      }
    } else {
      // A run of turning points on the surface is one place, in the middle of the run.
      const double t = (samples[std::max<std::size_t>(first, 1)].at + samples[std::min(final, last - 1)].at) / 2;
      const bool through = first > 0 && final < last && changes_sign(samples[first - 1], samples[final + 1]);
      result.places.push_back({t, !through ? 0 : samples[final + 1].value > 0 ? 1 : -1});
    }
    first = final;
  }
  return result;
}

}  // namespace tenon
