#include "kernel/modelling/skins/plainest_fit.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <utility>

#include "kernel/base/tolerances/offsets.hpp"
#include "kernel/geometry/curves/spline.hpp"
#include "kernel/geometry/surfaces/parametrisation.hpp"

namespace tenon {
namespace {

using LineFunction = std::function<Vector3(double)>;
/// Of the parameter along a line, and of the one that says which line it is.
using LinesFunction = std::function<Vector3(double, double)>;

enum class HarmonicForm : std::uint8_t { straight, turning };

/// Places in each tile that no symmetry favours.
std::vector<double> trial_places(const Knotting& knotting) {
  std::vector<double> places;
  for (std::size_t knot = 1; knot < knotting.knots.size(); ++knot) {
    for (const double share : {0.043, 0.382, 0.917})
      places.push_back(std::lerp(knotting.knots[knot - 1], knotting.knots[knot], share));
  }
  return places;
}

double turning_step(Interval range) { return std::min(range.to - range.from, full_turn) / 3; }

Track::Harmonic harmonic_through(const LineFunction& function, Interval range, HarmonicForm form) {
  const double middle = (range.from + range.to) / 2;
  const double step = form == HarmonicForm::straight ? (range.to - range.from) / 3 : turning_step(range);
  const Vector3 before = function(middle - step), after = function(middle + step);
  const Vector3 mean = (before + after) / 2, change = (after - before) / 2;
  if (form == HarmonicForm::straight) return {mean - middle / step * change, change / step};
  const Vector3 centre = function(middle), even = (centre - mean) / (1 - std::cos(step)), odd = change / std::sin(step);
  const double cosine = std::cos(middle), sine = std::sin(middle);
  return {centre - even, {}, cosine * even - sine * odd, sine * even + cosine * odd};
}

bool has_form(const LineFunction& function, const Knotting& knotting, HarmonicForm form, double accuracy) {
  if (form == HarmonicForm::turning && turning_step(knotting.range()) < tolerances::least_fitted_turn) return false;
  const Track track(harmonic_through(function, knotting.range(), form));
  return std::ranges::all_of(trial_places(knotting),
                             [&](double at) { return length(track.value(at) - function(at)) <= accuracy; });
}

std::optional<Track> harmonic_track(const LineFunction& function, const Knotting& knotting, double accuracy) {
  const Interval range = knotting.range();
  for (const HarmonicForm form : {HarmonicForm::straight, HarmonicForm::turning}) {
    if (!has_form(function, knotting, form, accuracy)) continue;
    const Track::Harmonic harmonic = harmonic_through(function, range, form);
    const bool stays = form == HarmonicForm::straight && length(harmonic.drift) * (range.to - range.from) <= accuracy;
    return stays ? Track(function((range.from + range.to) / 2)) : Track(harmonic);
  }
  return std::nullopt;
}

/// Halves the tiles until the function is followed on all the lines. False if that takes more than `most_tiles`.
bool refine_knots(Knotting& knotting, const LinesFunction& function, const std::vector<double>& lines, double accuracy,
                  std::size_t most_tiles) {
  std::vector<double>& knots = knotting.knots;
  for (std::size_t knot = 1; knot < knots.size() && knotting.tiles() <= most_tiles;) {
    const auto is_followed = [&](double line) {
      PieceSamples samples;
      for (std::size_t node = 0; node < samples.size(); ++node)
        samples[node] = as_point(function(std::lerp(knots[knot - 1], knots[knot], piece_node(node)), line));
      return truncation_error(interpolated(samples)) <= accuracy;
    };
    if (std::ranges::all_of(lines, is_followed)) {
      ++knot;
    } else if (knots[knot] - knots[knot - 1] < angles::tangent * (knots.back() - knots.front())) {
      return false;
    } else {
      knots.insert(knots.begin() + static_cast<std::ptrdiff_t>(knot), (knots[knot - 1] + knots[knot]) / 2);
    }
  }
  return knotting.tiles() <= most_tiles;
}

constexpr std::size_t most_tiles_in_line = 512;

Track track_on_knots(const LineFunction& function, const Knotting& knotting, double accuracy) {
  if (std::optional<Track> harmonic = harmonic_track(function, knotting, accuracy)) return std::move(*harmonic);
  std::vector<Vector3> values;
  for (const double node : knotting.nodes()) values.push_back(function(node));
  return track_through(values, knotting);
}

/// For a function that has this form along its first parameter.
std::optional<Surface> harmonic_surface(const LinesFunction& function, const Knotting& along, Knotting across,
                                        HarmonicForm form, double accuracy) {
  const Interval range = along.range();
  const auto crosswise = [&](double line, double at) { return function(at, line); };
  const std::vector<double> places{range.from, std::lerp(range.from, range.to, 0.382), range.to};
  if (!refine_knots(across, crosswise, places, accuracy, most_tiles_in_line)) return std::nullopt;
  const auto part = [&](Vector3 Track::Harmonic::*member) {
    const auto value = [&](double line) {
      return harmonic_through([&](double at) { return function(at, line); }, range, form).*member;
    };
    return track_on_knots(value, across, accuracy / std::max({1.0, -range.from, range.to}));
  };
  Track constant = part(&Track::Harmonic::constant);
  if (form == HarmonicForm::straight)
    return free_surface(
        {ruled_chart(std::move(constant), part(&Track::Harmonic::drift)), across.range(), range, false});
  const Track circle({.cosine = axis_vector(0), .sine = axis_vector(1)});
  Chart chart{{{circle, {part(&Track::Harmonic::cosine), part(&Track::Harmonic::sine), Track()}}}, std::move(constant)};
  return free_surface({std::move(chart), range, across.range(), false});
}

std::optional<Surface> tiled_surface(const std::array<LinesFunction, 2>& ways, std::array<Knotting, 2> knottings,
                                     double accuracy) {
  constexpr std::size_t most_tiles = 2048;
  for (std::size_t way = 0; way < 2; ++way) {
    const Knotting& other = knottings[1 - way];
    if (!refine_knots(knottings[way], ways[way], other.nodes(), accuracy, most_tiles / other.tiles()))
      return std::nullopt;
  }
  std::vector<Point3> points;
  const std::vector<double> columns = knottings[1].nodes();
  for (const double s : knottings[0].nodes()) {
    for (const double t : columns) points.push_back(as_point(ways[0](s, t)));
  }
  std::optional<Chart> chart = chart_through(points, knottings, accuracy);
  if (!chart) return std::nullopt;
  return free_surface({std::move(*chart), knottings[0].range(), knottings[1].range(), false});
}

}  // namespace

Knotting knotting_at(std::vector<double> stops, bool is_periodic) {
  std::vector<double> joints(stops.begin() + (is_periodic ? 0 : 1), stops.end() - 1);
  return {std::move(stops), std::move(joints), is_periodic};
}

std::optional<Track> plainest_track(const std::function<Vector3(double)>& function, Knotting knotting,
                                    double accuracy) {
  const auto on_line = [&](double at, double /*line*/) { return function(at); };
  if (!refine_knots(knotting, on_line, {0}, accuracy, most_tiles_in_line)) return std::nullopt;
  return track_on_knots(function, knotting, accuracy);
}

std::optional<Surface> plainest_surface(const std::function<Point3(double, double)>& function,
                                        std::array<Knotting, 2> knottings, double accuracy) {
  const std::array<LinesFunction, 2> ways{[&](double at, double line) { return as_vector(function(at, line)); },
                                          [&](double at, double line) { return as_vector(function(line, at)); }};
  for (const HarmonicForm form : {HarmonicForm::straight, HarmonicForm::turning}) {
    for (std::size_t way = 0; way < 2; ++way) {
      const auto has_it = [&](double line) {
        return has_form([&](double at) { return ways[way](at, line); }, knottings[way], form, accuracy);
      };
      if (std::ranges::all_of(trial_places(knottings[1 - way]), has_it))
        return harmonic_surface(ways[way], knottings[way], knottings[1 - way], form, accuracy);
    }
  }
  return tiled_surface(ways, std::move(knottings), accuracy);
}

Chart ruled_chart(Track base, Track rise) {
  if (rise.is_constant()) return extruded_chart(std::move(base), rise.value(0));
  Chart chart = extruded_chart(std::move(base), {});
  CarriedCurve& rising = chart.curves.emplace_back(CarriedCurve{std::move(rise), {}});
  for (std::size_t axis = 0; axis < 3; ++axis) rising.axes[axis] = straight_track({}, axis_vector(axis));
  return chart;
}

}  // namespace tenon
