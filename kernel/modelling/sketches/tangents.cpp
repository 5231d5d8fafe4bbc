#include "kernel/modelling/sketches/tangents.hpp"

#include <algorithm>

#include "kernel/base/tolerances/policy.hpp"
#include "kernel/geometry/curves/sampled_span.hpp"
#include "kernel/geometry/curves/track.hpp"
#include "kernel/geometry/outlines/contours.hpp"

namespace tenon::sketching {
namespace {

/// A whole line or a whole circle.
struct Locus {
  Point2 origin;
  Vector2 direction;  ///< A unit vector for a line, and zero for a circle.
  double radius = 0;

  bool is_line() const { return direction != Vector2{}; }
};

Locus locus_of(const Curve& curve) {
  const Point2 origin = seen_from_above(curve.origin);
  return curve.kind == CurveKind::line ? Locus{origin, {curve.a.x, curve.a.y}} : Locus{origin, {}, curve.radius()};
}

/// The ends of a chord of a circle, from its middle and its depth in the circle. One that is within the tolerance of a
/// tangent gives its middle, which is far better known than its ends.
std::vector<Point2> chord_ends(Point2 middle, Vector2 along, double radius, double depth, double tolerance) {
  if (depth < -tolerance) return {};
  if (depth <= tolerance) return {middle};
  const Vector2 half = std::sqrt(depth * (2 * radius - depth)) * along;
  return {middle - half, middle + half};
}

std::vector<Point2> meetings_of(Locus one, Locus other, double tolerance) {
  if (other.is_line() && !one.is_line()) std::swap(one, other);
  const Vector2 apart = other.origin - one.origin;
  if (other.is_line()) {
    const double sine = cross(one.direction, other.direction);
    if (std::abs(sine) <= angles::same) return {};
    return {one.origin + cross(apart, other.direction) / sine * one.direction};
  }
  if (one.is_line()) {
    const Point2 foot = one.origin + dot(apart, one.direction) * one.direction;
    return chord_ends(foot, one.direction, other.radius, other.radius - distance(foot, other.origin), tolerance);
  }
  const double gap = length(apart);
  if (gap <= tolerance) return {};
  const double along = (gap + (one.radius - other.radius) * (one.radius + other.radius) / gap) / 2;
  return chord_ends(one.origin + along / gap * apart, turned_left(apart / gap), one.radius,
                    one.radius - std::abs(along), tolerance);
}

Box box_of(const Figure& figure) {
  Box box;
  if (figure.point) box.include(lifted(*figure.point));
  for (const Span& span : figure.spans) box.include(bounds(span));
  return box;
}

double tolerance_for(const Figure& one, const Figure& other) {
  return resolutions::script * std::max(largest_coordinate(box_of(one)), largest_coordinate(box_of(other)));
}

bool reaches(const Figure& figure, const Span& span, Point2 point, double tolerance) {
  return figure.is_endless || distance(span, lifted(point)) <= margins::distinct * tolerance;
}

/// Where the centres of the circles lie that touch a part of a figure from one side.
struct CentreLocus {
  Locus locus;
  const Span* span = nullptr;  ///< None for a point.
  double shift = 0;            ///< From a line to its left, or from a circle outward.

  Point2 contact(Point2 centre) const {
    if (span == nullptr) return locus.origin;
    if (locus.is_line()) return centre - shift * turned_left(locus.direction);
    const double radius = span->curve.radius();
    return locus.origin + radius / (radius + shift) * (centre - locus.origin);
  }
};

std::vector<CentreLocus> centre_loci(const Figure& figure, double radius, double tolerance) {
  if (figure.point) return {{{*figure.point, {}, radius}}};
  std::vector<CentreLocus> loci;
  for (const Span& span : figure.spans) {
    for (const double shift : {radius, -radius}) {
      Locus locus = locus_of(span.curve);
      locus.origin = locus.origin + shift * turned_left(locus.direction);
      locus.radius = std::abs(locus.radius + shift);
      if (locus.is_line() || locus.radius > tolerance) loci.push_back({locus, &span, shift});
    }
  }
  return loci;
}

/// Forward, and long enough to pass all of a box if the figure has no ends.
SampledSpan sampled(const Figure& figure, const Span& span, const Box& box) {
  if (figure.is_endless) {
    const double reach = distance(span.curve.origin, box.centre()) + length(box.size());
    return SampledSpan({span.curve, -reach, reach});
  }
  return SampledSpan(span.curve.kind == CurveKind::bezier ? as_spline(span)
                                                          : Span{span.curve, span.low(), span.high()});
}

std::vector<Point2> curve_meetings(const SampledSpan& one, const SampledSpan& other, double tolerance) {
  std::vector<double> parameters = one.touches(other, tolerance);
  for (const SampledSpan::Meeting& meeting : one.meetings(other, tolerance, angles::tangent))
    parameters.push_back(meeting.own);
  std::vector<Point2> points;
  for (const double t : parameters) points.push_back(seen_from_above(one.span().curve.point(t)));
  return points;
}

}  // namespace

std::optional<std::array<Point2, 2>> tangent_between(Pulley from, Pulley to) {
  const double gap = distance(from.centre, to.centre), rise = from.radius - to.radius;
  if (std::abs(rise) >= gap * (1 - angles::same)) return std::nullopt;
  const Vector2 along = (to.centre - from.centre) / gap;
  const Vector2 left = (rise * along + std::sqrt((gap - rise) * (gap + rise)) * turned_left(along)) / gap;
  return std::array{from.centre + from.radius * left, to.centre + to.radius * left};
}

std::vector<Leg> touching_arcs(const Figure& from, const Figure& to, double radius) {
  const double tolerance = std::max(tolerance_for(from, to), resolutions::script * radius);
  const auto holds = [&](const Figure& figure, const CentreLocus& locus, Point2 point) {
    return locus.span == nullptr || reaches(figure, *locus.span, point, tolerance);
  };
  std::vector<Leg> arcs;
  const std::vector<CentreLocus> arrivals = centre_loci(to, radius, tolerance);
  for (const CentreLocus& one : centre_loci(from, radius, tolerance)) {
    for (const CentreLocus& other : arrivals) {
      for (const Point2 centre : meetings_of(one.locus, other.locus, tolerance)) {
        const Point2 start = one.contact(centre), end = other.contact(centre);
        const auto is_known = [&](const Leg& arc) {
          return distance(arc.centre(), lifted(centre)) <= margins::distinct * tolerance;
        };
        if (distance(start, end) <= margins::distinct * tolerance || !holds(from, one, start) ||
            !holds(to, other, end) || std::ranges::any_of(arcs, is_known))
          continue;
        const double sweep = to_radians(degrees_between(start - centre, end - centre));
        arcs.push_back(
            arc_leg(lifted(start), lifted(end), lifted(centre), {0, 0, std::copysign(1.0, sweep)}, std::abs(sweep)));
      }
    }
  }
  return arcs;
}

std::vector<Point2> crossings_of(const Figure& first, const Figure& second) {
  const double tolerance = tolerance_for(first, second);
  const Box first_box = box_of(first), second_box = box_of(second);
  std::vector<Point2> found;
  for (const Span& one : first.spans) {
    std::vector<Point2> points;
    for (const Span& other : second.spans) {
      const bool are_plain = one.curve.is_line_or_circle() && other.curve.is_line_or_circle();
      for (const Point2 point :
           are_plain ? meetings_of(locus_of(one.curve), locus_of(other.curve), tolerance)
                     : curve_meetings(sampled(first, one, second_box), sampled(second, other, first_box), tolerance)) {
        if (reaches(first, one, point, tolerance) && reaches(second, other, point, tolerance)) points.push_back(point);
      }
    }
    const SampledSpan along = sampled(first, one, second_box);
    const auto way_to = [&](Point2 point) {
      if (one.curve.kind == CurveKind::line) return dot(lifted(point) - one.point(0), one.tangent(one.from));
      return (one.to < one.from ? -1 : 1) * along.nearest(lifted(point));
    };
    std::ranges::sort(points, {}, way_to);
    for (const Point2 point : points) {
      const auto is_same = [&](Point2 known) { return distance(known, point) <= margins::distinct * tolerance; };
      if (std::ranges::none_of(found, is_same)) found.push_back(point);
    }
  }
  return found;
}

}  // namespace tenon::sketching
