#pragma once

#include <array>
#include <cstdint>
#include <deque>
#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "kernel/geometry/surfaces/surface_table.hpp"
#include "kernel/modelling/blends/course/chains.hpp"
#include "kernel/modelling/blends/rolling/strip.hpp"

// The *course* of the blends says which parts of which strips are used, and how they end. Every surface that takes part
// is a *sheet* with a number: first the faces of the blank, and then the new ones.

namespace tenon::blending {

/// A part of a strip that the blend runs along.
struct Stretch {
  enum class Finish : std::uint8_t {
    open,    ///< It runs on past its edge, to be trimmed by whatever is there.
    joined,  ///< Another stretch goes on from the same cross-section.
    tip,     ///< It fades out.
    ball,
    flat,  ///< It stops short of its corner.
  };
  struct End {
    double t = 0;
    Finish finish = Finish::open;
    Index other = no_index;  ///< The stretch, the ball, or the sheet of a flat end.
    std::size_t other_end = 0;
  };

  Index strip = 0;
  std::array<End, 2> ends;
  double origin = 0;       ///< Where the walk came on to it.
  bool is_seeded = false;  ///< Somewhere it rests on the faces of its own edge.
  bool is_turn = false;    ///< A chamfer on the end of another. The corner would also close without it.
  bool is_used = true;

  Interval range() const { return {ends[0].t, ends[1].t}; }
};

/// A part of a sphere, where the ball of a fillet comes to rest.
struct Ball {
  Point3 centre;
  Gauge gauge;
  Index sheet = 0;
  bool is_used = true;
  /// Faces that hold it snugly, each with the circle along which they do.
  std::vector<std::pair<Index, Curve>> girdles;
};

/// A flat face that cuts off the point in which three chamfers meet.
struct CornerTriangle {
  std::array<Point3, 3> corners;  ///< Counter-clockwise.
  std::array<Index, 3> strips{};  ///< Beyond the side that starts at each.
  Index sheet = 0;
};

struct Course {
  struct Track {
    Strip strip;
    Index sheet = 0;
    const Chosen* chosen = nullptr;                     ///< An edge of its chain.
    std::array<std::optional<SampledSpan>, 2> springs;  ///< None where one is a point.
  };

  const Blank& blank;
  const Chains& chains;
  std::deque<Track> tracks;
  std::vector<Stretch> stretches;
  std::vector<Ball> balls;
  std::vector<CornerTriangle> triangles;
  std::vector<OrientedSurface> new_sheets;
  SurfaceTable new_surfaces{blank.resolution(), blank.extent()};
  std::map<std::pair<Index, bool>, Index> sheet_by_surface;
  std::vector<std::array<Index, 2>> overlapping_balls;  ///< They have passed each other, and so trim each other.

  Index sheet_of(Index strip) const { return tracks[strip].sheet; }
  const Strip& strip_of(const Stretch& stretch) const { return tracks[stretch.strip].strip; }
  Support support(Index sheet) const {
    if (sheet == no_index) return {};
    return sheet < blank.face_count() ? blank.support(sheet) : Support{sheet, new_sheets[sheet - blank.face_count()]};
  }

  /// Or gives the one that is there, as for edges in one line.
  Index add_sheet(const OrientedSurface& surface);
  Index add_strip(Strip strip, const Chosen& chosen);
  /// The ball at a place, which is added if there is none yet.
  Index ball_at(Point3 centre, const Gauge& gauge);
  /// Where fillets have got stuck on their way over others.
  std::vector<Point3> stalled_turns() const;
  /// Keeps the strips and the balls, so that another walk finds the same sheets.
  void forget_walk();
};

/// Whether a spring is more than a point.
inline bool has_length(const Curve& spring) { return spring.kind != CurveKind::circle || spring.a != Vector3{}; }

}  // namespace tenon::blending
