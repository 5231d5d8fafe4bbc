#pragma once

#include <vector>

#include "kernel/geometry/curves/track.hpp"

// Along a short stretch, turning a frame the shortest way onto the tangent is rotation-minimising but for a small twist
// about that tangent. The twist is an integral, and taking it back gives the true frame to the last few digits.

namespace tenon {

/// The rotation-minimising frames along a curve that keeps moving. Their z runs along it.
class LegFrames {
 public:
  LegFrames(const Span& span, const Transform& first);

  const TrackSpan& path() const { return path_; }
  /// Rising parameters from end to end, between which it turns little.
  const std::vector<double>& stops() const { return stops_; }

  Transform at(double t) const;

  /// Towards the centre of the bend, and as long as its curvature.
  Vector3 bend(double t) const;

 private:
  Transform carried(const Transform& start, double from, double to) const;

  TrackSpan path_;
  std::vector<double> stops_;
  std::vector<Transform> frames_;
};

/// The same as `LegFrames::bend`, on any track.
Vector3 bend_of(const Track& track, double t);

}  // namespace tenon
