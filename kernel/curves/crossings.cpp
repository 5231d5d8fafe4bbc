#include "kernel/curves/crossings.hpp"

#include <algorithm>

namespace tenon {
namespace {

using Parameters = std::vector<double>;

/// Keeps the parameters that lie inside the span, as often as it goes past them, in order.
Parameters inside(const Span& span, Parameters parameters) {
  if (span.curve.is_periodic()) {
    for (double& t : parameters) t = wrapped(t, span.low());
  }
  std::erase_if(parameters, [&](double t) { return !(t > span.low() && t < span.high()); });
  std::sort(parameters.begin(), parameters.end());
  return parameters;
}

Parameters ellipse_extremes(const Curve& curve, Vector3 direction) {
  const double angle = std::atan2(dot(curve.b, direction), dot(curve.a, direction));
  return {angle, angle + pi};
}

/// A polynomial in the coordinates that is zero on a curved surface, and on its mirror sheet if it has one.
double implicit(const Chart& surface, Point3 point) {
  const Vector3 offset = point - surface.origin;
  const double along = dot(offset, surface.z);
  const double across = squared_length(offset - along * surface.z);
  const double radius = surface.radius * surface.radius;
  if (surface.is_ruled()) return across - radius - surface.slope * surface.slope * along * along;
  const double sphere = across + along * along - radius;
  if (surface.kind == SurfaceKind::sphere) return sphere;
  const double major = surface.major * surface.major;
  return (sphere + major) * (sphere + major) - 4 * major * across;
}

/// The extremes of the implicit polynomial along a line.
Parameters line_turns(const Curve& line, const Chart& surface) {
  const double nearest = dot(surface.origin - line.origin, line.a);
  if (surface.kind == SurfaceKind::sphere) return {nearest};
  const Vector3 offset = line.point(nearest) - surface.origin;
  const double rise = dot(line.a, surface.z);
  const double along = dot(offset, surface.z);
  const double sideways = squared_length(cross(line.a, surface.z));
  if (surface.is_ruled()) {
    const double steep = surface.slope * surface.slope;
    // The height over one nappe is convex along a line; it has a least value only if the line is flatter than the cone.
    const double spread = sideways - steep * rise * rise;
    if (spread <= 1e-24) return {};
    const double miss = dot(offset, cross(line.a, surface.z));
    return {nearest + (along * rise + rise * std::abs(miss) * surface.slope / std::sqrt(spread)) / sideways};
  }
  const double major = surface.major * surface.major;
  const double constant = squared_length(offset) + major - surface.radius * surface.radius;
  const double reach = 2 * (std::abs(surface.major) + surface.radius);
  Parameters turns =
      polynomial_zeros<4>({2 * major * along * rise, constant - 2 * major * sideways, 0, 1}, -reach, reach);
  for (double& t : turns) t += nearest;
  return turns;
}

/// The same around an ellipse, where the polynomial has harmonics up to the second.
Parameters harmonic_turns(const Curve& curve, const Chart& surface) {
  Vector2 first, second;
  for (int sample = 0; sample < 6; ++sample) {
    const Vector2 way = direction_at(60 * sample);
    const double value = implicit(surface, curve.origin + (way.x * curve.a + way.y * curve.b));
    first = first + value * way;
    second = second + value * Vector2{way.x * way.x - way.y * way.y, 2 * way.x * way.y};
  }
  if (length(second) <= 1e-13 * length(first)) {
    const double angle = std::atan2(first.y, first.x);
    return {angle, angle + pi};
  }
  // Each half of the turn is a quartic in the tangent of the half angle. The halves part at an angle no design has.
  constexpr double shift = 0.0271828;
  const double low = std::tan((shift - pi / 2) / 2);
  const double high = std::tan((shift + pi / 2) / 2);
  Parameters turns;
  for (const double sign : {1.0, -1.0}) {
    const double a = sign * first.y, b = -sign * first.x, c = 2 * second.y, d = -2 * second.x;
    for (const double t : polynomial_zeros<5>({a + c, 2 * b + 4 * d, -6 * c, 2 * b - 4 * d, c - a}, low, high)) {
      turns.push_back(2 * std::atan(t) + (sign > 0 ? 0 : pi));
    }
  }
  return turns;
}

/// Appends where `slope` changes sign, looking at a few places between `from` and `to`.
template <typename Slope>
void append_sign_changes(const Slope& slope, double from, double to, Parameters& found) {
  constexpr int looks = 3;
  Sample before{from, slope(from)};
  for (int look = 1; look <= looks; ++look) {
    const double t = look == looks ? to : from + (to - from) * look / looks;
    const Sample after{t, slope(t)};
    if (changes_sign(before, after)) found.push_back(zero_between(slope, before, after));
    before = after;
  }
}

/// Halves a stretch of any curve until it is clear of the surface, or short beside the surface's radius.
void search_turns(const Curve& curve, const Chart& surface, double from, double to, int depth, Parameters& found) {
  const double middle = (from + to) / 2;
  const Point3 centre = curve.point(middle);
  const double reach = 1.2 * std::max(distance(centre, curve.point(from)), distance(centre, curve.point(to)));
  if (std::abs(surface.height(centre)) > 2 * reach) {
    found.push_back(middle);
    return;
  }
  const double radius = surface.radius + surface.slope * std::abs(dot(centre - surface.origin, surface.z));
  if (depth > 0 && reach > radius / 4) {
    search_turns(curve, surface, from, middle, depth - 1, found);
    search_turns(curve, surface, middle, to, depth - 1, found);
    return;
  }
  const auto slope = [&](double t) {
    const Motion motion = curve.motion(t);
    return dot(surface.normal(motion.point), motion.velocity);
  };
  append_sign_changes(slope, from, to, found);
}

Parameters turning_points(const Span& span, const Chart& surface) {
  const Curve& curve = span.curve;
  if (surface.is_flat()) return extremes_along(span, surface.z);
  if (curve.kind == CurveKind::line) return inside(span, line_turns(curve, surface));
  if (curve.kind == CurveKind::circle && surface.kind == SurfaceKind::sphere) {
    return inside(span, ellipse_extremes(curve, surface.origin - curve.origin));
  }
  if (curve.kind == CurveKind::circle || (curve.kind == CurveKind::ellipse && surface.kind != SurfaceKind::torus)) {
    return inside(span, harmonic_turns(curve, surface));
  }
  Parameters found;
  const Parameters steps = gentle_steps(span);
  for (std::size_t step = 1; step < steps.size(); ++step) {
    search_turns(curve, surface, steps[step - 1], steps[step], 16, found);
  }
  return found;
}

}  // namespace

std::vector<double> extremes_along(const Span& span, Vector3 direction) {
  const Curve& curve = span.curve;
  const double a = dot(curve.a, direction);
  const double b = dot(curve.b, direction);
  if (curve.kind == CurveKind::line) return {};
  if (curve.is_periodic()) return inside(span, ellipse_extremes(curve, direction));
  if (curve.kind == CurveKind::parabola) return a == 0 ? Parameters{} : inside(span, {-b / (2 * a)});
  if (curve.kind == CurveKind::hyperbola) {
    return std::abs(b) >= std::abs(a) ? Parameters{} : inside(span, {std::atanh(-b / a)});
  }
  Parameters found;
  const auto slope = [&](double t) { return dot(curve.motion(t).velocity, direction); };
  for (double from = span.low(); from < span.high();) {
    const double to = std::min(span.high(), std::floor(2 * from) / 2 + 0.5);
    append_sign_changes(slope, from, to, found);
    from = to;
  }
  return found;
}

std::vector<Sample> height_profile(const Span& span, const Chart& surface) {
  const Parameters turns = turning_points(span, surface);
  std::vector<Sample> profile;
  profile.reserve(turns.size() + 2);
  const auto add = [&](double t) { profile.push_back({t, surface.height(span.curve.point(t))}); };
  add(span.low());
  for (const double t : turns) add(t);
  add(span.high());
  return profile;
}

double crossing_between(const Curve& curve, const Chart& surface, Sample before, Sample after) {
  const auto height = [&](double t) { return surface.height(curve.point(t)); };
  if (curve.kind == CurveKind::line && !surface.is_flat() && surface.kind != SurfaceKind::torus) {
    // The implicit polynomial is a quadratic here. Its root narrows the bracket, which leaves one or two steps to go.
    const double middle = (before.at + after.at) / 2, half = (after.at - before.at) / 2;
    const double c = implicit(surface, curve.point(middle));
    const double low = implicit(surface, curve.point(before.at)), high = implicit(surface, curve.point(after.at));
    const double a = (high + low) / 2 - c, b = (high - low) / 2;
    const double q = -(b + std::copysign(std::sqrt(std::max(0.0, b * b - 4 * a * c)), b)) / 2;
    for (const double nudge : {-1e-9, 1e-9}) {
      const double t = middle + half * (c / q + nudge);
      if (!(t > before.at && t < after.at)) continue;
      const Sample guess{t, height(t)};
      (changes_sign(before, guess) ? after : before) = guess;
    }
  }
  return zero_between(height, before, after);
}

std::vector<Span> parts_within(const Span& span, const Box& box) {
  const Box reach = bounds(span);
  if (contains(box, reach)) return {span};
  if (!overlap(box, reach)) return {};
  Parameters stops{span.from, span.to};
  for (std::size_t axis = 0; axis < 3; ++axis) {
    for (const Point3 corner : {box.min, box.max}) {
      if (corner[axis] < reach.min[axis] || corner[axis] > reach.max[axis]) continue;
      const Chart wall{SurfaceKind::plane, corner, axis_vector((axis + 1) % 3), axis_vector((axis + 2) % 3),
                       axis_vector(axis)};
      for (const Crossing& place : crossings(span, wall, 0).places) stops.push_back(place.t);
    }
  }
  std::ranges::sort(stops);
  std::vector<Span> parts;
  for (std::size_t stop = 1; stop < stops.size(); ++stop) {
    const Span part{span.curve, stops[stop - 1], stops[stop]};
    if (part.from == part.to || !overlap(box, {part.point(0.5), part.point(0.5)})) continue;
    if (parts.empty() || parts.back().to != part.from) parts.push_back(part);
    parts.back().to = part.to;
  }
  if (span.curve.is_periodic() && parts.size() > 1 && parts.back().to - parts.front().from >= full_turn) {
    parts.front().from = parts.back().from - full_turn;
    parts.pop_back();
  }
  return parts;
}

Crossings crossings(const Span& span, const Chart& surface, double tolerance) {
  const std::vector<Sample> profile = height_profile(span, surface);
  const auto is_on = [&](Sample sample) { return std::abs(sample.value) <= tolerance; };
  if (std::all_of(profile.begin(), profile.end(), is_on)) return {.contained = true};

  Crossings result;
  const auto cross_between = [&](Sample before, Sample after) {
    result.places.push_back(
        {crossing_between(span.curve, surface, before, after), after.value > before.value ? 1 : -1});
  };
  const std::size_t last = profile.size() - 1;
  for (std::size_t first = 0; first <= last; ++first) {
    if (!is_on(profile[first])) {
      if (first < last && !is_on(profile[first + 1]) && changes_sign(profile[first], profile[first + 1])) {
        cross_between(profile[first], profile[first + 1]);
      }
      continue;
    }
    std::size_t final = first;
    while (final < last && is_on(profile[final + 1])) ++final;
    if (final == 0 || first == last) {
      const std::size_t before = final == 0 ? 0 : last - 1;
      // An end that is on the surface but for rounding is the place: at a graze, the zero could be far from it.
      if (changes_sign(profile[before], profile[before + 1]) && std::abs(profile[first].value) >= tolerance / 32) {
        cross_between(profile[before], profile[before + 1]);
      } else {
        result.places.push_back({profile[first].at, 0});
      }
    } else {
      // A run of turning points on the surface is one place, in the middle of the run.
      const double t = (profile[std::max<std::size_t>(first, 1)].at + profile[std::min(final, last - 1)].at) / 2;
      const bool through = first > 0 && final < last && changes_sign(profile[first - 1], profile[final + 1]);
      result.places.push_back({t, !through ? 0 : profile[final + 1].value > 0 ? 1 : -1});
    }
    first = final;
  }
  return result;
}

}  // namespace tenon
