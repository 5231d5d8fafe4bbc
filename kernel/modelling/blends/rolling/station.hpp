#pragma once

#include <array>
#include <cstdint>
#include <optional>

#include "kernel/modelling/blends/rolling/support.hpp"

// One cross-section of a blend. Seen from outside and along its heading, side 0 is on the left.
//
// Every blend follows a *lead*, which is a curve at one depth behind two surfaces. For a fillet of one radius, that is
// the path of the ball's centre: the section of the supports' offsets. A chamfer, and a fillet whose radius changes, is
// *guided*: its lead is the edge itself, and its contacts are found in the plane square to that.

namespace tenon::blending {

enum class BlendKind : std::uint8_t { fillet, chamfer };

/// The shape and size of a blend.
struct Gauge {
  BlendKind kind = BlendKind::fillet;
  double convexity = 1;           ///< 1 if it takes material away, and -1 if it adds some.
  std::array<double, 2> sizes{};  ///< A chamfer's distance on each side, or a fillet's radius at the start in both.
  double growth = 0;              ///< Of the radius, for each unit of length along the edge.

  bool is_guided() const { return kind == BlendKind::chamfer || growth != 0; }
  double size() const { return std::max(sizes[0], sizes[1]); }
};

/// All that decides the shape of a blend.
struct Rolling {
  Gauge gauge;
  std::array<Support, 2> supports;
  std::array<Support, 2> guides;  ///< What the lead follows: the faces of the edge if it is guided, or the supports.
  double tolerance = 0;           ///< Of the B-rep.
  double extent = 0;              ///< Its largest coordinate.

  double lead_depth() const { return gauge.is_guided() ? 0 : gauge.convexity * gauge.size(); }
};

/// A point at one depth behind two supports.
struct Seat {
  Point3 point;
  std::array<Touch, 2> touches;

  /// Along the curve of such points, one way or the other. Its length is the sine of the supports' angle.
  Vector3 run() const { return cross(touches[0].normal, touches[1].normal); }
};

/// The line or the arc across a blend, from side 0 to side 1.
struct CrossSection {
  std::array<Point3, 2> contacts;
  std::optional<Point3> hub;  ///< The centre of a fillet's arc.

  Span span() const {
    return hub ? arc_span(*hub, axis(), contacts[0], angle()) : straight_span(contacts[0], contacts[1]);
  }
  Point3 point(double share) const;
  double chord() const { return distance(contacts[0], contacts[1]); }
  /// How far its contacts are from the edge that it replaces, roughly, or else from each other.
  double width() const;
  Vector3 axis() const { return unit(cross(contacts[0] - *hub, contacts[1] - *hub)); }
  double angle() const;
};

struct Station {
  Seat lead;
  Vector3 heading;
  std::array<Touch, 2> touches;  ///< On the supports.
  std::optional<Point3> ball;    ///< Its centre.
  std::optional<Point3> hub;     ///< The same, unless the radius changes.

  CrossSection section() const { return {{touches[0].point, touches[1].point}, hub}; }
};

/// By Newton's method, in the plane through `near.point` that is square to `across`.
std::optional<Seat> seat_near(const Rolling& rolling, const std::array<Support, 2>& supports, double depth, Seat near,
                              Vector3 across);

/// The station on a point of the lead that is `gone` from the start. `near` is one close by, which heads the same way.
std::optional<Station> station_on(const Rolling& rolling, const Seat& lead, double gone, const Station& near);

/// The station beside a point of the edge between the guides, which runs along `heading`. Nothing if a face curves too
/// tightly for the blend there.
std::optional<Station> station_beside(const Rolling& rolling, Point3 on_edge, Vector3 heading);

/// The station with a known cross-section, such as the last one of the blend before.
std::optional<Station> station_through(const Rolling& rolling, Point3 lead, const CrossSection& section,
                                       Vector3 heading);

}  // namespace tenon::blending
