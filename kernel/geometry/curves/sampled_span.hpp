#pragma once

#include <optional>
#include <vector>

#include "kernel/geometry/curves/curve.hpp"

namespace tenon {

/// A span with chords that follow it, for many questions about what is near it. It must run forward.
class SampledSpan {
 public:
  explicit SampledSpan(Span span);

  const Span& span() const { return span_; }
  const Box& box() const { return box_; }
  /// A little short, as the chords are.
  double rough_length() const { return length_; }

  /// The parameter of the nearest point, however far that is.
  double nearest(Point3 point) const;
  double distance_to(Point3 point) const { return distance(span_.curve.point(nearest(point)), point); }
  /// The same, if the point is within `tolerance`.
  std::optional<double> parameter_at(Point3 point, double tolerance) const;

  /// Where two spans pass through one point.
  struct Meeting {
    double own = 0, other = 0;  ///< The parameters.
    double sine = 0;            ///< Of the angle between them.
  };
  /// Those within `tolerance` and at an angle of at least `least_sine`, by Newton's method from each pair of chords
  /// that are near each other. The ends count.
  std::vector<Meeting> meetings(const SampledSpan& other, double tolerance, double least_sine) const;

  /// The parameters at which it touches another span within `tolerance`, and parts from it again.
  std::vector<double> touches(const SampledSpan& other, double tolerance) const;

 private:
  struct Chord {
    double from = 0, to = 0;
    Point3 start, end;
    double sag = 0;  ///< The curve is no further from it.

    double share_nearest(Point3 point) const;
    double parameter(double share) const { return from + share * (to - from); }
    Box box() const { return grown(box_around({start, end}), sag); }
  };

  double foot_from(double t, const Chord& chord, Point3 point) const;
  std::optional<Meeting> meeting_from(Meeting start, const SampledSpan& other, double tolerance) const;
  static std::vector<Meeting> starts_between(const Chord& one, const Chord& other, double tolerance);

  Span span_;
  std::vector<Chord> chords_;
  Box box_;
  double length_ = 0;
};

}  // namespace tenon
