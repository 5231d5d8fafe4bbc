#pragma once

#include <span>

#include "kernel/base/numbers/box.hpp"
#include "kernel/geometry/outlines/faceting.hpp"
#include "kernel/geometry/outlines/outline.hpp"

namespace tenon {

constexpr Point3 lifted(Point2 point, double z = 0) { return {point.x, point.y, z}; }
constexpr Point2 seen_from_above(Point3 point) { return {point.x, point.y}; }

/// Counter-clockwise.
Vector2 turned(Vector2 vector, double degrees);

/// The counter-clockwise turn from one direction to another, from -180 to 180 degrees.
double degrees_between(Vector2 from, Vector2 to);

Contour polygon_contour(std::span<const Point2> corners);
Contour rectangle_contour(Point2 low, Point2 high);
Contour circle_contour(Point2 centre, double radius, int steps = 0);

/// Centred on the origin, with a corner on +x.
Contour regular_contour(double radius, int sides);

inline Point2 end_of(const Contour& contour, std::size_t index) { return contour[(index + 1) % contour.size()].start; }
inline double radius_of(const Segment& arc) { return distance(arc.start, arc.centre); }
inline bool is_circle(const Contour& contour) { return contour.size() == 1 && contour.front().is_arc(); }

/// Unit tangents of a segment.
Vector2 direction_at_start(const Contour& contour, std::size_t index);
Vector2 direction_at_end(const Contour& contour, std::size_t index);

/// Whether the ray from the arc's centre in this direction meets the arc.
bool arc_covers(const Segment& arc, Vector2 direction);

Contour reversed(const Contour& contour);
std::vector<Point2> corners_of(const Contour& contour);

/// Of lines, arcs and chords; see `true_measures.hpp` for curves. Negative for a hole.
double signed_area(const Contour& contour);
double area(const Outline& outline);

bool has_arcs(const Outline& outline);

/// Chords count as they are: their curves may still bend inward.
bool is_convex(const Outline& outline);

/// Whether any of its lines stands in for a curve, whether or not it points to one.
bool is_approximate(const Outline& outline);

/// A tight box that also holds its true curves, flat at z = 0.
Box bounds(const Outline& outline);

/// With chords for its arcs. They are meant as facets, so none of them points to a curve.
Outline faceted(const Outline& outline, const Faceting& faceting);

/// Gives each arc its number of `steps` now, as if its radius were larger by `margin`.
void fix_chords(Outline& outline, const Faceting& faceting, double margin = 0);

/// The image under a map that keeps the plane z = 0. Arcs become ellipses unless it keeps angles within `resolution`.
Outline transformed(const Outline& outline, const Transform& map, double resolution, const Faceting& faceting);

}  // namespace tenon
