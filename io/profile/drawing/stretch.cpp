#include "io/profile/drawing/stretch.hpp"

#include <algorithm>
#include <unordered_map>

#include "kernel/base/numbers/angle.hpp"
#include "kernel/base/tolerances/policy.hpp"
#include "kernel/geometry/outlines/contours.hpp"

namespace tenon {
namespace {

std::vector<Point2> line_crossings(const Stretch& line, const Stretch& other, double tolerance) {
  const Vector2 along = unit(line.end - line.start);
  const double before = cross(along, other.start - line.start);
  const double after = cross(along, other.end - line.start);
  if (std::abs(before - after) <= tolerance) return {};
  return {lerp(other.start, other.end, before / (before - after))};
}

/// The ends of the chord of an arc's circle that has this middle and direction.
std::vector<Point2> chord_ends(const Stretch& arc, Point2 middle, Vector2 along) {
  const double half = std::sqrt(std::max(0.0, std::pow(arc.radius(), 2) - std::pow(distance(middle, arc.centre), 2)));
  return {middle - half * along, middle + half * along};
}

std::vector<Point2> circle_crossings(const Stretch& arc, const Stretch& other, double tolerance) {
  const double radius = arc.radius();
  if (!other.is_arc()) {
    const Point2 foot = other.at(other.share_at(arc.centre));
    if (distance(foot, arc.centre) >= radius - tolerance) return {};
    return chord_ends(arc, foot, unit(other.end - other.start));
  }
  const double apart = distance(arc.centre, other.centre);
  if (apart >= radius + other.radius() - tolerance || apart <= std::abs(radius - other.radius()) + tolerance) return {};
  const Vector2 toward = unit(other.centre - arc.centre);
  const double reach = (apart * apart + radius * radius - std::pow(other.radius(), 2)) / (2 * apart);
  return chord_ends(arc, arc.centre + reach * toward, turned_left(toward));
}

}  // namespace

double Stretch::length() const { return is_arc() ? radius() * to_radians(std::abs(sweep)) : distance(start, end); }

Point2 Stretch::at(double share) const {
  if (share == 0 || share == 1) return share == 0 ? start : end;
  return is_arc() ? centre + turned(start - centre, share * sweep) : lerp(start, end, share);
}

Box Stretch::box(double margin) const {
  // An arc lies between its chord and the tangent at its middle, and beside the chord.
  const Vector2 bulge = at(0.5) - lerp(start, end, 0.5);
  return grown(box_around({lifted(start), lifted(end), lifted(start + bulge), lifted(end + bulge)}), margin);
}

double Stretch::share_at(Point2 point) const {
  if (is_arc()) return 0.5 + degrees_between(at(0.5) - centre, point - centre) / sweep;
  return start == end ? 0 : dot(point - start, end - start) / dot(end - start, end - start);
}

double Stretch::distance_to(Point2 point) const { return distance(point, at(std::clamp(share_at(point), 0.0, 1.0))); }

Stretch Stretch::part(double from, double to) const {
  Stretch piece = *this;
  piece.start = at(from);
  piece.end = at(to);
  piece.sweep = (to - from) * sweep;
  const double turn = is_arc() ? sweep : degrees_between(leaving, arriving);
  if (from > 0) piece.leaving = turned(leaving, from * turn);
  if (to < 1) piece.arriving = turned(leaving, to * turn);
  return piece;
}

Stretch Stretch::reversed() const {
  return {end, start, 0 - sweep, centre, approximate, stray, -arriving, -leaving, curve, !against_curve};
}

void Stretch::refit() {
  if (!is_arc()) return;

  const Vector2 half_turn = direction_at(sweep / 2);
  const Point2 fitted = lerp(start, end, 0.5) + half_turn.x / (2 * half_turn.y) * turned_left(end - start);
  if (distance(fitted, centre) > rounding::construction * distance(fitted, end)) centre = fitted;
}

Subpath Subpath::reversed() const {
  Subpath back{{stretches.rbegin(), stretches.rend()}, closed};
  for (Stretch& stretch : back.stretches) stretch = stretch.reversed();
  return back;
}

std::vector<Stretch> stretches_of(std::span<const Subpath> subpaths) {
  std::vector<Stretch> all;
  for (const Subpath& subpath : subpaths) all.insert(all.end(), subpath.stretches.begin(), subpath.stretches.end());
  return all;
}

Subpath subpath_of(const Contour& contour) {
  Subpath subpath{.closed = true};
  for (std::size_t at = 0; at < contour.size(); ++at) {
    const Segment& segment = contour[at];
    const Stretch whole{.start = segment.start,
                        .end = end_of(contour, at),
                        .sweep = segment.sweep,
                        .centre = segment.centre,
                        .approximate = segment.approximate,
                        .curve = segment.curve};
    if (std::abs(whole.sweep) > 180) {
      subpath.stretches.insert(subpath.stretches.end(), {whole.part(0, 0.5), whole.part(0.5, 1)});
    } else if (whole.start != whole.end) {
      subpath.stretches.push_back(whole);
    }
  }
  return subpath;
}

Contour contour_of(std::span<const Stretch> stretches) {
  Contour contour;
  std::unordered_map<const Span*, std::shared_ptr<const Span>> reversed_curves;
  const auto curve_along = [&](const Stretch& chord) {
    if (!chord.curve || !chord.against_curve) return chord.curve;
    std::shared_ptr<const Span>& back = reversed_curves[chord.curve.get()];
    if (!back) back = std::make_shared<const Span>(chord.curve->reversed());
    return back;
  };
  for (std::size_t at = 0; at < stretches.size(); ++at) {
    const Stretch& stretch = stretches[at];
    contour.push_back({stretch.start, stretch.sweep, stretch.centre, 0, stretch.approximate, curve_along(stretch)});
    if (stretch.end != stretches[(at + 1) % stretches.size()].start) contour.push_back({.start = stretch.end});
  }
  return contour;
}

double extent_of(std::span<const Stretch> stretches) {
  Box box;
  for (const Stretch& stretch : stretches) box.include(stretch.box(0));
  return box.empty() ? 0 : length(box.size());
}

std::vector<Point2> crossings_of(const Stretch& first, const Stretch& second, double tolerance) {
  if (first.is_arc()) return circle_crossings(first, second, tolerance);
  return second.is_arc() ? circle_crossings(second, first, tolerance) : line_crossings(first, second, tolerance);
}

}  // namespace tenon
