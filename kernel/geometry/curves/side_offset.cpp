#include "kernel/geometry/curves/side_offset.hpp"

#include <algorithm>
#include <cmath>

#include "kernel/base/tolerances/free_forms.hpp"
#include "kernel/geometry/curves/roots.hpp"
#include "kernel/geometry/curves/track.hpp"

namespace tenon {
namespace {

Vector3 left_of(Vector3 direction) { return {-direction.y, direction.x, 0}; }

Vector3 heading_on(const TrackSpan& path, double t) {
  const Track::State state = path.track.at(t);
  const auto [from, to] = path.range;
  if (length(state.rate) > angles::same * (to - from) * length(state.acceleration)) return unit(state.rate);
  return (t - from < to - t ? 1 : -1) * unit(state.acceleration);
}

/// Where `pace` changes sign between the stops.
template <typename Pace>
std::vector<double> reversals(const Pace& pace, const std::vector<double>& stops) {
  constexpr int looks = 24;
  std::vector<double> found;
  const double margin = tolerances::tangent_step * (stops.back() - stops.front());
  Sample before{stops.front() + margin, pace(stops.front() + margin)};
  for (std::size_t stop = 1; stop < stops.size(); ++stop) {
    for (int look = 0; look <= looks; ++look) {
      // The curvature may jump at a stop, so it is looked at on both sides.
      const double t = std::lerp(stops[stop - 1] + margin, stops[stop] - margin, 1.0 * look / looks);
      const Sample after{t, pace(t)};
      if (changes_sign(before, after)) found.push_back(look == 0 ? stops[stop - 1] : zero_between(pace, before, after));
      before = after;
    }
  }
  return found;
}

}  // namespace

Vector3 heading_at(const Span& span, double share) {
  if (span.curve.kind != CurveKind::spline) return span.tangent(span.parameter(share));
  const TrackSpan path = track_of(span);
  return heading_on(path, std::lerp(path.range.from, path.range.to, share));
}

std::vector<Leg> offset_legs(const Span& curve, double left, Point3 end) {
  const TrackSpan path = track_of(curve);
  const double first = path.range.from, last = path.range.to;
  const auto beside = [&](double t) { return as_point(path.track.value(t) + left * left_of(heading_on(path, t))); };
  const double slip = dot(end - beside(last), heading_on(path, last));
  const auto point = [&](double t) { return beside(t) + slip * (t - first) / (last - first) * heading_on(path, t); };
  const auto pace = [&](double t) {
    const Track::State state = path.track.at(t);
    return std::pow(length(state.rate), 3) - left * cross(state.rate, state.acceleration).z;
  };
  const auto stops_between = [&](double from, double to) {
    const double margin = tolerances::tangent_step * (last - first);
    std::vector<double> stops{from, to};
    path.track.add_breaks({from + margin, to - margin}, stops);
    std::ranges::sort(stops);
    stops.erase(std::unique(stops.begin(), stops.end(), [&](double a, double b) { return b - a < margin / 2; }),
                stops.end());
    stops.resize(std::max<std::size_t>(stops.size(), 2), to);
    return stops;
  };
  std::vector<double> ends = reversals(pace, stops_between(first, last));
  ends.push_back(last);
  const double accuracy = tolerances::fitted_definition * (largest_coordinate(bounds(curve)) + std::abs(left));
  std::vector<Leg> legs;
  double from = first;
  for (const double to : ends) {
    legs.push_back({fitted_spline(point, stops_between(from, to), accuracy), point(from), to == last ? end : point(to),
                    pace((from + to) / 2) < 0});
    from = to;
  }
  return legs;
}

}  // namespace tenon
