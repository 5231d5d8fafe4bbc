#include "kernel/geometry/surfaces/chart.hpp"

#include <algorithm>
#include <optional>

#include "kernel/base/tolerances/free_forms.hpp"
#include "kernel/geometry/curves/curve_image.hpp"
#include "kernel/geometry/surfaces/control_net.hpp"

namespace tenon {
namespace {

/// Adds the image of a track under a linear map. False if the track is made of pieces.
bool add_harmonic(Track::Harmonic& sum, const Track& track, const Transform& map) {
  const Track::Harmonic* own = track.harmonic();
  if (own == nullptr) return false;
  sum = {sum.constant + map(own->constant), sum.drift + map(own->drift), sum.cosine + map(own->cosine),
         sum.sine + map(own->sine)};
  return true;
}

std::optional<Track::Harmonic> harmonic_isoline(const Chart& chart, Chart::Way way, double constant) {
  if (chart.net) return std::nullopt;
  Track::Harmonic sum;
  bool is_harmonic = true;
  if (way == Chart::Way::section) {
    sum.constant = chart.origin.value(constant);
  } else {
    is_harmonic = add_harmonic(sum, chart.origin, {});
  }
  for (const auto& [section, axes] : chart.curves) {
    if (way == Chart::Way::section) {
      const Transform frame{axes[0].value(constant), axes[1].value(constant), axes[2].value(constant), {}};
      is_harmonic = is_harmonic && add_harmonic(sum, section, frame);
      continue;
    }
    const Vector3 place = section.value(constant);
    for (std::size_t axis = 0; axis < 3; ++axis)
      is_harmonic = is_harmonic && add_harmonic(sum, axes[axis], scaling({place[axis], place[axis], place[axis]}));
  }
  return is_harmonic ? std::optional(sum) : std::nullopt;
}

std::optional<Span> line_or_conic(const Track::Harmonic& harmonic, Interval range) {
  const auto& [constant, drift, cosine, sine] = harmonic;
  const double turning = length(cosine) + length(sine), drifting = length(drift) * (range.to - range.from);
  if (turning <= rounding::placement * drifting)
    return straight_span(as_point(constant + range.from * drift), as_point(constant + range.to * drift));
  if (drifting > rounding::placement * turning || length(cross(cosine, sine)) <= angles::same * turning * turning)
    return std::nullopt;
  return on_principal_axes({{CurveKind::ellipse, as_point(constant), cosine, sine}, range.from, range.to},
                           rounding::construction);
}

template <typename AxisState>
SecondJet jet_of(const std::vector<CarriedCurve>& curves, double s, const Track::State& base,
                 const AxisState& state_of) {
  SecondJet jet{.point = as_point(base.value), .by_v = base.rate, .by_vv = base.acceleration};
  for (std::size_t curve = 0; curve < curves.size(); ++curve) {
    const Track::State place = curves[curve].section.at(s);
    for (std::size_t index = 0; index < 3; ++index) {
      const double value = place.value[index], rate = place.rate[index], acceleration = place.acceleration[index];
      if (value == 0 && rate == 0 && acceleration == 0) continue;
      const Track::State axis = state_of(curve, index);
      jet.point = jet.point + value * axis.value;
      jet.by_u += rate * axis.value;
      jet.by_v += value * axis.rate;
      jet.by_uu += acceleration * axis.value;
      jet.by_uv += rate * axis.rate;
      jet.by_vv += value * axis.acceleration;
    }
  }
  return jet;
}

std::size_t number_of(Chart::Way way) { return static_cast<std::size_t>(way); }

}  // namespace

SecondJet Chart::at(double s, double t) const {
  if (net) return net->at(s, t);
  return jet_of(curves, s, origin.at(t),
                [&](std::size_t curve, std::size_t axis) { return curves[curve].axes[axis].at(t); });
}

Chart::Frames Chart::frames_at(double t) const {
  Frames frames{origin.at(t)};
  for (const CarriedCurve& curve : curves)
    frames.axes.push_back({curve.axes[0].at(t), curve.axes[1].at(t), curve.axes[2].at(t)});
  return frames;
}

SecondJet Chart::at(double s, const Frames& frames) const {
  return jet_of(curves, s, frames.origin,
                [&](std::size_t curve, std::size_t axis) { return frames.axes[curve][axis]; });
}

std::vector<const Track*> Chart::tracks(Way way) const {
  std::vector<const Track*> found;
  if (way == Way::path) found.push_back(&origin);
  for (const CarriedCurve& curve : curves) {
    if (way == Way::section) found.push_back(&curve.section);
    if (way == Way::path) found.insert(found.end(), {curve.axes.data(), &curve.axes[1], &curve.axes[2]});
  }
  return found;
}

bool Chart::is_periodic(Way way) const {
  return net ? net->is_periodic[number_of(way)] : std::ranges::all_of(tracks(way), &Track::is_periodic);
}

Interval Chart::range(Way way) const {
  if (net) return is_periodic(way) ? Interval{} : net->bases[number_of(way)].range();
  Interval shared;
  for (const Track* track : tracks(way))
    shared = {std::max(shared.from, track->range().from), std::min(shared.to, track->range().to)};
  return shared;
}

void Chart::add_breaks(Way way, Interval range, std::vector<double>& breaks) const {
  if (net) return add_inside(net->bases[number_of(way)].stops(), is_periodic(way), range, breaks);
  for (const Track* track : tracks(way)) track->add_breaks(range, breaks);
}

void Chart::add_joints(Way way, Interval range, std::vector<double>& joints) const {
  if (net) return add_breaks(way, range, joints);
  for (const Track* track : tracks(way)) track->add_joints(range, joints);
}

Span Chart::isoline(Way way, double constant, Interval range) const {
  if (const std::optional<Track::Harmonic> harmonic = harmonic_isoline(*this, way, constant)) {
    if (std::optional<Span> plain = line_or_conic(*harmonic, range)) return std::move(*plain);
  }
  const auto along = [&](double at) { return way == Way::section ? point(at, constant) : point(constant, at); };
  std::vector<double> inner;
  add_breaks(way, range, inner);
  const std::vector<double> stops = stops_within(range, std::move(inner));
  Box box = box_around({along((range.from + range.to) / 2)});
  for (const double stop : stops) box.include(along(stop));
  return fitted_spline(along, stops, tolerances::fitted_definition * largest_coordinate(box));
}

Chart transformed(const Transform& map, Chart chart) {
  if (chart.net) {
    ControlNet image = *chart.net;
    for (WeightedPoint& control : image.controls) control = WeightedPoint::at(map(control.place()), control.weight);
    return {.net = std::make_shared<const ControlNet>(std::move(image))};
  }
  chart.origin = chart.origin.mapped(map);
  for (CarriedCurve& curve : chart.curves) {
    for (Track& axis : curve.axes) axis = axis.mapped({map.x, map.y, map.z, {}});
  }
  return chart;
}

Chart extruded_chart(Track section, Vector3 rise) {
  return {{{std::move(section), {Track(axis_vector(0)), Track(axis_vector(1)), Track(axis_vector(2))}}},
          straight_track({}, rise)};
}

Chart screwed_chart(Track section, double climb) {
  const Vector3 x = axis_vector(0), y = axis_vector(1), z = axis_vector(2);
  return {{{std::move(section), {Track({.cosine = x, .sine = y}), Track({.cosine = y, .sine = -x}), Track(z)}}},
          straight_track({}, climb * z)};
}

}  // namespace tenon
