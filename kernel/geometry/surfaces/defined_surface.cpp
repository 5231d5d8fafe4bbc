#include "kernel/geometry/surfaces/defined_surface.hpp"

#include <algorithm>
#include <cmath>
#include <memory>
#include <utility>
#include <vector>

#include "kernel/base/tolerances/free_forms.hpp"
#include "kernel/geometry/curves/roots.hpp"
#include "kernel/geometry/surfaces/recognition.hpp"
#include "kernel/geometry/surfaces/tiling.hpp"

namespace tenon {
namespace {

DefinedSurface plainest_of(Surface free_form, double tolerance) {
  const Tiling& tiling = *free_form.tiling();
  const double size = length(tiling.box().size()), resolution = margins::box * tolerance / size;
  std::optional<Surface> plain = plain_surface(tiling, resolution);
  if (!plain) plain = plain_torus(tiling, resolution);
  if (!plain || plain->radius() * tolerances::least_bend > size) return {std::move(free_form)};
  return {*plain, faces_against(*plain, tiling)};
}

/// A range, and as much again as samples may have missed at its ends.
Interval widened(Interval range, double tolerance) {
  const double margin = (range.to - range.from) / 8 + margins::vertex * tolerance;
  return {range.from - margin, range.to + margin};
}

/// Rising parameters at which a curve starts, meets the z axis, and ends. One that closes is cut at those meetings.
std::vector<double> axis_stops(const TrackSpan& curve, double tolerance) {
  const auto off_axis = [&](double t) { return Vector2{curve.track.value(t).x, curve.track.value(t).y}; };
  const auto recession = [&](double t) {
    const Track::State state = curve.track.at(t);
    return state.value.x * state.rate.x + state.value.y * state.rate.y;
  };
  std::vector<double> breaks, nearest;
  curve.track.add_breaks(curve.range, breaks);
  breaks = stops_within(curve.range, std::move(breaks));
  for (std::size_t step = 1; step < breaks.size(); ++step) {
    nearest.push_back(breaks[step]);
    append_sign_changes(recession, breaks[step - 1], breaks[step], nearest);
  }
  std::erase_if(nearest, [&](double t) { return length(off_axis(t)) > tolerance; });
  const bool closes = curve.track.is_periodic() && curve.range.to - curve.range.from >= full_turn - angles::same;
  if (!closes || nearest.empty()) return stops_within(curve.range, std::move(nearest));
  const double first = std::ranges::min(nearest);
  return stops_within({first, first + full_turn}, std::move(nearest));
}

/// The curve with its ends right on the z axis where they are within the tolerance of it, so that they make poles.
Track ending_on_axis(const Track& track, Interval range, double tolerance) {
  const auto miss_at = [&](double t) {
    const Vector3 miss{track.value(t).x, track.value(t).y, 0};
    return length(miss) <= tolerance ? miss : Vector3{};
  };
  const Vector3 first = miss_at(range.from), last = miss_at(range.to);
  const double scale = length(track.value(range.from)) + length(track.value(range.to));
  if (length(first) + length(last) <= rounding::construction * scale) return track;
  std::vector<double> breaks;
  track.add_breaks(range, breaks);
  const auto mended = [&](double t) {
    const double share = (t - range.from) / (range.to - range.from);
    return track.value(t) - ((1 - share) * first + share * last);
  };
  return fitted_track(mended, stops_within(range, std::move(breaks)), tolerances::fitted_definition * scale);
}

}  // namespace

DefinedSurface net_surface(ControlNet net, double tolerance) {
  auto shared = std::make_shared<const ControlNet>(with_poles_and_periods(std::move(net), margins::vertex * tolerance));
  const Interval s = shared->bases[0].range(), t = shared->bases[1].range();
  return plainest_of(free_surface({{.net = std::move(shared)}, s, t, false}), tolerance);
}

DefinedSurface extruded_surface(const Span& curve, Vector3 direction, std::span<const Point3> samples,
                                double tolerance) {
  Interval heights{infinity, -infinity};
  for (const Point3 sample : samples) {
    const double height = dot(as_vector(sample), direction);
    heights = {std::min(heights.from, height), std::max(heights.to, height)};
  }
  Interval levels{dot(as_vector(curve.point(0)), direction), dot(as_vector(curve.point(1)), direction)};
  if (levels.empty()) std::swap(levels.from, levels.to);
  for (const double t : extremes_along(curve, direction)) {
    const double level = dot(as_vector(curve.curve.point(t)), direction);
    levels = {std::min(levels.from, level), std::max(levels.to, level)};
  }
  const TrackSpan section = track_closed_within(curve, margins::vertex * tolerance);
  const Interval rise = widened({heights.from - levels.to, heights.to - levels.from}, tolerance);
  return plainest_of(free_surface({extruded_chart(section.track, direction), section.range, rise, false}), tolerance);
}

std::optional<DefinedSurface> revolved_surface(const Span& curve, const Frame& frame, std::span<const Point3> samples,
                                               bool faces_outward, double tolerance) {
  const TrackSpan profile =
      track_closed_within(transformed(inverse(frame.placement()), curve), margins::vertex * tolerance);
  const std::vector<double> stops = axis_stops(profile, margins::vertex * tolerance);
  // Where sheets fit alike, as the halves of an ellipse do, a face starts at its own half. One without edges is told by
  // its side: a profile that rises makes a sheet that faces outward.
  const auto is_meant = [&](Vector3 middle, bool rises) {
    const Vector3 spoke = frame.placement()(unit(Vector3{middle.x, middle.y, 0}));
    const auto is_beside_profile = [&](Point3 sample) {
      const Vector3 offset = sample - frame.origin;
      return dot(offset, spoke) > margins::box * margins::vertex * tolerance &&
             std::abs(dot(offset, cross(frame.z, spoke))) <= margins::vertex * tolerance;
    };
    return samples.empty() ? rises == faces_outward : std::ranges::any_of(samples, is_beside_profile);
  };
  std::optional<Surface> best;
  double least = infinity;
  for (std::size_t stop = 1; stop < stops.size(); ++stop) {
    const Interval range{stops[stop - 1], stops[stop]};
    const Vector3 middle = profile.track.value((range.from + range.to) / 2);
    if (length(Vector2{middle.x, middle.y}) <= margins::vertex * tolerance) continue;
    const Chart chart = screwed_chart(ending_on_axis(profile.track, range, margins::vertex * tolerance), 0);
    Surface sheet = free_surface({transformed(frame.placement(), chart), range, {0, full_turn}, true});
    double misfit = 0;
    for (const Point3 sample : samples) misfit = std::max(misfit, std::abs(sheet.height(sample)));
    const bool is_tie = best && std::abs(misfit - least) <= tolerance;
    if (is_tie ? !is_meant(middle, profile.track.value(range.to).z > profile.track.value(range.from).z)
               : misfit > least)
      continue;
    least = misfit;
    best = std::move(sheet);
  }
  return best ? std::optional(plainest_of(std::move(*best), tolerance)) : std::nullopt;
}

Surface cone_surface(const Frame& frame, double radius, double slope, std::span<const Point3> samples,
                     double tolerance) {
  Interval radii{infinity, -infinity};
  for (const Point3 sample : samples) {
    const double there = radius + slope * frame.in_half_plane(sample).y;
    radii = {std::min(radii.from, there), std::max(radii.to, there)};
  }
  const double middle = radii.empty() ? radius : (radii.from + radii.to) / 2;
  if (std::abs(slope) < angles::tangent && radii.to - radii.from <= tolerance)
    return {frame, surfaces::Cylinder(std::abs(middle))};
  return {frame_about(frame.origin - radius / slope * frame.z, middle * slope > 0 ? frame.z : -frame.z, frame.x),
          surfaces::Cone(std::abs(slope))};
}

}  // namespace tenon
