#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <vector>

#include "kernel/geometry/curves/track.hpp"
#include "kernel/geometry/surfaces/second_jet.hpp"

// The definition of a free-form surface, as a function of two parameters: s runs along a section, and t along the way
// that the section is carried.
//
//   point(s, t) = origin(t) + Σ section(s).x · x(t) + section(s).y · y(t) + section(s).z · z(t)
//
// One term is a curve in a moving frame: an extrusion, a revolution, a screw, a sweep, or any affine image of those.
// A loft has a term for each of its sections, whose frames are the weights that blend them. A B-spline from a file
// has a control net in place of the sum.

namespace tenon {

/// A curve in a frame that moves. The frame's axes need not be square to each other, nor of unit length.
struct CarriedCurve {
  Track section;
  std::array<Track, 3> axes;
};

struct ControlNet;

struct Chart {
  /// The parameter s, and the parameter t.
  enum class Way : std::uint8_t { section, path };

  std::vector<CarriedCurve> curves;
  Track origin;
  std::shared_ptr<const ControlNet> net;

  /// With s as u, and t as v.
  SecondJet at(double s, double t) const;
  Point3 point(double s, double t) const { return at(s, t).point; }

  /// All that depends on t, for many points that share it.
  struct Frames {
    Track::State origin;
    std::vector<std::array<Track::State, 3>> axes;
  };
  Frames frames_at(double t) const;
  SecondJet at(double s, const Frames& frames) const;

  /// The tracks that depend on one of the parameters.
  std::vector<const Track*> tracks(Way way) const;

  // As for a track, along one of the parameters.
  bool is_periodic(Way way) const;
  Interval range(Way way) const;
  void add_breaks(Way way, Interval range, std::vector<double>& breaks) const;
  void add_joints(Way way, Interval range, std::vector<double>& joints) const;

  /// The curve along one parameter, over a rising range, while the other is `constant`. It is a line or a conic where
  /// the tracks are, and otherwise a spline.
  Span isoline(Way way, double constant, Interval range) const;
};

/// Under any affine map.
Chart transformed(const Transform& map, Chart chart);

/// The curve moved by t · `rise`.
Chart extruded_chart(Track section, Vector3 rise);

/// The curve turned about the z axis by the angle t, and moved along it by t · `climb`. Without that it is revolved.
Chart screwed_chart(Track section, double climb);

}  // namespace tenon
