#pragma once

#include <cstdint>
#include <deque>
#include <map>
#include <optional>
#include <span>
#include <vector>

#include "kernel/modelling/blends/course/course.hpp"

namespace tenon::blending {

/// How the blends are to get on where they are in each other's way, or run out of room.
struct Rules {
  /// The convexity of the blends that roll over those of the other.
  double rolling_over = 1;
  /// At a corner of three edges, the two that bend alike roll round the third instead, which makes the plainest faces.
  bool turns_at_corners = true;
  /// A ball whose face runs out rolls along the brink. Otherwise the blend keeps its shape and is trimmed.
  bool uses_brinks = true;
  std::vector<Point3> exceptions;  ///< Vertices at which the other blend gives way.
  /// Vertices at which neither can get over the other, so that one stops short of them with a flat end.
  std::vector<Point3> short_stops;
  bool may_stop_short = false;
};

/// Where a contact leaves its support.
struct Exit {
  double t = 0;
  double way = 1;  ///< It leaves as the parameter rises for 1, and as it falls for -1.
  std::size_t side = 0;
  Support next;  ///< Without a sheet where the blend has to end.
  bool stops_short = false;
};

/// The curves at which a blend passes from one support to another.
class Borders {
 public:
  /// Those of the blank's faces.
  Borders(const Course& course, const Rules& rules) : course_(course), rules_(rules) {}

  /// Takes in those of the course's stretches as they are now, so that fillets roll over the ones that they give way
  /// to.
  void set_stretches();

  /// In no order.
  std::vector<Exit> exits(Index strip) const;

  /// A border that a contact lies on, and may leave its support by without crossing it at an angle.
  struct Threshold {
    const SampledSpan* span = nullptr;
    bool reversed = false;  ///< The support is on its right.
    Support next;

    /// How far a point of the support's surface is past it.
    double beyond(const Support& support, Point3 point) const;
  };
  std::optional<Threshold> threshold_at(const Chosen& chosen, const Support& support, Point3 contact) const;

  /// The strip that the blend of an edge gives way to, if that has taken the place of its face at a contact.
  std::optional<Index> strip_over(const Chosen& chosen, Index face, Point3 contact) const;

  /// Whether the faces of a coedge are tangent at a point of it, as far as a blend of this size can tell.
  bool is_smooth(Index coedge, Point3 point, double size) const;

 private:
  /// A spring or an end of a stretch, with a sheet on its left, or on its right if it is `reversed`.
  struct Seam {
    const SampledSpan* span = nullptr;
    bool reversed = false;
    Index beyond = 0;
    Index stretch = no_index;  ///< Only if that lies beyond, and the sheet is its support.
  };
  /// A spring passes over a sharp edge of its face.
  struct Fall {
    double t = 0, way = 1;
    Index coedge = 0;
  };

  bool is_within_another(const Stretch& stretch, Point3 point) const;
  /// What a blend does where it comes to the spring of another.
  enum class Manner : std::uint8_t { goes_on, gives_way, stops_short };
  Manner manner_of(const Chosen& chosen, const Chosen& other, Point3 place) const;
  Manner manner_at_corner(const Chosen& chosen, std::span<const Index> fan, std::size_t own) const;
  bool gives_way(const Chosen& chosen, const Chosen& other, Point3 place) const {
    return manner_of(chosen, other, place) == Manner::gives_way;
  }
  void add_seam_exits(Index strip, std::size_t side, const Seam& seam, std::vector<Exit>& exits) const;
  void add_face_exits(Index strip, std::size_t side, std::vector<Exit>& exits) const;
  void add_falls(const Strip& strip, std::size_t side, std::vector<Fall> falls, std::vector<Exit>& exits) const;
  void add_brink_exits(const Strip& strip, std::size_t side, std::vector<Exit>& exits) const;
  std::optional<Index> next_along_brink(Index coedge, std::size_t end) const;
  Support brink(const Strip& strip, Index coedge) const;

  const Course& course_;
  const Rules& rules_;
  std::vector<Stretch> stretches_;
  std::deque<SampledSpan> spans_;
  std::map<Index, std::vector<Seam>> seams_;  ///< By sheet.
};

}  // namespace tenon::blending
