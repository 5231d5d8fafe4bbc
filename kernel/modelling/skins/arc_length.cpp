#include "kernel/modelling/skins/arc_length.hpp"

#include <algorithm>

#include "kernel/base/tolerances/skins.hpp"
#include "kernel/geometry/curves/roots.hpp"

namespace tenon {

std::vector<double> smooth_stretches(const TrackSpan& span) {
  std::vector<double> joints;
  span.track.add_joints(span.range, joints);
  return stops_within(span.range, std::move(joints));
}

std::vector<double> plain_stretches(const TrackSpan& span) {
  std::vector<double> breaks;
  span.track.add_breaks(span.range, breaks);
  return stops_within(span.range, std::move(breaks));
}

std::vector<double> steering_stops(const TrackSpan& span) {
  const auto direction = [&](double t) {
    const Vector3 rate = span.track.at(t).rate;
    return rate == Vector3{} ? rate : unit(rate);
  };
  return plain_stretches({fitted_track(direction, smooth_stretches(span), tolerances::fitted_definition), span.range});
}

std::size_t stretch_at(const std::vector<double>& stops, double t) {
  return std::upper_bound(stops.begin() + 1, stops.end() - 1, t) - stops.begin() - 1;
}

bool keeps_moving(const TrackSpan& span) {
  const double slowest = tolerances::resting_speed * ArcLength(span).total() / (span.range.to - span.range.from);
  // The stops crowd round a place of rest.
  return std::ranges::all_of(steering_stops(span), [&](double t) { return length(span.track.at(t).rate) > slowest; });
}

ArcLength::ArcLength(const TrackSpan& span) : track_(span.track), stops_(steering_stops(span)), lengths_{0} {
  for (std::size_t stop = 1; stop < stops_.size(); ++stop)
    lengths_.push_back(lengths_.back() + between(stops_[stop - 1], stops_[stop]));
}

double ArcLength::between(double from, double to) const {
  return short_integral([&](double t) { return length(track_.at(t).rate); }, from, to);
}

double ArcLength::at(double t) const {
  const std::size_t index = stretch_at(stops_, t);
  return lengths_[index] + between(stops_[index], t);
}

double ArcLength::parameter(double way) const {
  if (way <= 0 || way >= total()) return way <= 0 ? stops_.front() : stops_.back();
  const std::size_t index = stretch_at(lengths_, way);
  return zero_between([&](double t) { return at(t) - way; }, {stops_[index], lengths_[index] - way},
                      {stops_[index + 1], lengths_[index + 1] - way});
}

}  // namespace tenon
