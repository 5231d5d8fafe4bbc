#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "kernel/base/support/ray.hpp"
#include "kernel/geometry/curves/curve.hpp"

namespace tenon {

/// A vector that depends on a parameter: what free-form surfaces are made of. Unlike a `Curve`, it has a second
/// derivative, its first has no jumps, and sums and affine images of tracks are tracks with the same parameter.
class Track {
 public:
  /// constant + t · drift + cos t · cosine + sin t · sine: a point, a line, an ellipse or a helix.
  struct Harmonic {
    Vector3 constant, drift, cosine, sine;
  };

  /// Piece i runs from knot i to the next. The first and the last go on beyond their knots.
  struct Pieces {
    std::vector<double> knots;
    std::vector<SplinePiece> pieces;
    std::vector<double> joints;  ///< The inner knots at which some derivative jumps.
    bool is_periodic = false;    ///< The knots span 2π, and then it starts again.
  };

  /// The value and two derivatives.
  struct State {
    Vector3 value, rate, acceleration;
  };

  Track() = default;
  explicit Track(Vector3 constant) : Track(Harmonic{constant}) {}
  explicit Track(const Harmonic& harmonic);
  explicit Track(Pieces pieces);

  State at(double t) const;
  Vector3 value(double t) const { return at(t).value; }

  /// Null if it is made of pieces.
  const Harmonic* harmonic() const { return pieces_ ? nullptr : &harmonic_; }
  bool is_constant() const { return is_straight() && harmonic_.drift == Vector3{}; }
  /// Whether its value is linear in the parameter.
  bool is_straight() const { return !pieces_ && !turns_; }
  /// With the period 2π. A constant is periodic.
  bool is_periodic() const { return pieces_ ? pieces_->is_periodic : harmonic_.drift == Vector3{}; }
  /// The parameters for which it is defined.
  Interval range() const;

  /// Appends the parameters inside a finite range between which it is as plain as a short arc.
  void add_breaks(Interval range, std::vector<double>& breaks) const;
  /// Appends those at which it is not smooth.
  void add_joints(Interval range, std::vector<double>& joints) const;

  /// The image of its values as points. For vectors, give a map without an origin.
  Track mapped(const Transform& map) const;

 private:
  Harmonic harmonic_;
  bool turns_ = false;
  std::shared_ptr<const Pieces> pieces_;
};

/// A stretch of a track, with a rising parameter.
struct TrackSpan {
  Track track;
  Interval range;
};

/// The points of a span, in its direction. The track holds all of the span's curve if that is a line, an ellipse or a
/// spline, and is periodic if that closes smoothly.
TrackSpan track_of(const Span& span);
/// The same, but periodic also for a spline whose ends meet at a corner, within `gap`.
TrackSpan track_closed_within(const Span& span, double gap);

/// From `from` at t = 0 to `to` at t = 1.
Track straight_track(Vector3 from, Vector3 to);

/// Appends the values that lie inside a range. If they repeat, that is with the period 2π.
void add_inside(const std::vector<double>& values, bool repeats, Interval range, std::vector<double>& found);

/// Sorts parameters, keeps those that are clearly inside the range and apart, and adds its ends.
std::vector<double> stops_within(Interval range, std::vector<double> inner);

/// Follows a function that is smooth between the rising `stops`, from the first to the last, within `accuracy`.
/// It is not asked for its value at a stop. A periodic one must have stops that span 2π.
Track fitted_track(const std::function<Vector3(double)>& function, const std::vector<double>& stops, double accuracy,
                   bool is_periodic = false);

/// The same as a spline.
Span fitted_spline(const std::function<Point3(double)>& function, const std::vector<double>& stops, double accuracy);

/// Any span as a spline that runs forward. A Bézier curve of up to twelve control points is one piece, and exact.
Span as_spline(const Span& span);

}  // namespace tenon
