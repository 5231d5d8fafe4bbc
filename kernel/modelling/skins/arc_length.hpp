#pragma once

#include <vector>

#include "kernel/boundary/measures/quadrature.hpp"
#include "kernel/geometry/curves/track.hpp"

namespace tenon {

/// The ends of a range with the track's joints between them, rising. No two are as good as the same.
std::vector<double> smooth_stretches(const TrackSpan& span);

/// The same with its breaks.
std::vector<double> plain_stretches(const TrackSpan& span);

/// Rising parameters from end to end, between which the direction of a track is as plain as a short arc's.
std::vector<double> steering_stops(const TrackSpan& span);

/// The index of the stretch between two rising stops that holds `t`, or of the nearest one.
std::size_t stretch_at(const std::vector<double>& stops, double t);

/// Whether it never comes to rest, so that it has a direction everywhere.
bool keeps_moving(const TrackSpan& span);

/// Exact but for rounding, if the function is as plain as that.
template <typename Function>
double short_integral(const Function& function, double from, double to) {
  double sum = 0;
  for (const auto [share, weight] : gauss8) sum += weight * function(std::lerp(from, to, share));
  return sum * (to - from);
}

/// The distance along a track from the start of a range.
class ArcLength {
 public:
  explicit ArcLength(const TrackSpan& span);

  double total() const { return lengths_.back(); }
  double at(double t) const;
  /// The inverse of `at`.
  double parameter(double way) const;

 private:
  double between(double from, double to) const;

  Track track_;
  std::vector<double> stops_, lengths_;
};

}  // namespace tenon
