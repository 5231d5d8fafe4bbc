#pragma once

#include <cstdint>
#include <vector>

#include "kernel/base/support/ray.hpp"
#include "kernel/boundary/rays/indexed_brep.hpp"

// What a drawing calls out. Turned faces are gathered by their axes. A hole is a row of them that look at their axis,
// go nearly all round it and follow each other with nothing between. Rays along its wall tell what lies beyond each
// end.

namespace tenon::drawings {

/// The faces on one cylinder. A cone gives one for its axis, and a short one for the diameter at each of its ends.
struct Barrel {
  Point3 start, end;  ///< On its axis.
  double radius = 0;
  bool goes_round = false;  ///< By more than half, so that it has a diameter.
  bool is_hollow = false;
  double area = 0;          ///< Roughly.
  bool has_centre = false;  ///< It is a boss, a bore or the end of a slot, and no mere round on a corner.

  Vector3 axis() const { return unit(end - start); }
};

/// A counterbore or a countersink.
struct Recess {
  double diameter = 0;
  double depth = 0;    ///< Of a counterbore, from its own end of the hole.
  double degrees = 0;  ///< Of a countersink: the whole angle of its cone.
  bool is_far = false;
};

struct Hole {
  /// In the order of how far a drill could go on.
  enum class End : std::uint8_t {
    floor,   ///< It is blind.
    cavity,  ///< It comes out, but more of the solid lies ahead.
    clear
  };

  Point3 mouth, end;    ///< On its axis. The mouth is the end that is more open, or else the wider one.
  double diameter = 0;  ///< The narrowest.
  End kind = End::floor;
  double depth = 0;        ///< Without the tip of its drill.
  double tip_degrees = 0;  ///< The whole angle of that, if it has one.
  bool has_ball_end = false;
  bool has_gaps = false;  ///< It goes through more than one wall.
  std::vector<Recess> recesses;

  bool is_blind() const { return kind == End::floor; }
  Vector3 outward() const { return unit(mouth - end); }
  /// With its recesses at both ends.
  double widest_diameter() const;
};

/// The faces that are round with one radius, and too small a part of a circle to have a diameter.
struct Rounding {
  double radius = 0;
  bool is_hollow = false;
  bool is_ball = true;
  std::size_t count = 0;
  double size = 0;  ///< Of their boxes together.
};

struct Features {
  std::vector<Hole> holes;
  std::vector<Barrel> barrels;      ///< Those that are no part of a hole.
  std::vector<Rounding> roundings;  ///< The largest first.
};

Features features_of(const IndexedBrep& solid);

}  // namespace tenon::drawings
