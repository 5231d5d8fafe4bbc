#include "stdlib/paths.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <optional>

#include "eval/interpreter/limits.hpp"
#include "kernel/base/numbers/point_text.hpp"
#include "kernel/geometry/curves/interpolation.hpp"
#include "kernel/geometry/curves/side_offset.hpp"
#include "kernel/geometry/outlines/contours.hpp"

namespace tenon {
namespace {

/// Points that differ by rounding alone, as the two ends of a computed curve do.
bool coincide(Point3 a, Point3 b, double size) { return distance(a, b) <= resolutions::script * size; }

/// Only a Bézier curve or a spline can leave its start and come back to it.
bool goes_nowhere(const Leg& leg, double size) {
  if (!coincide(leg.start, leg.end, size)) return false;
  return leg.span.curve.is_line_or_circle() || length(leg.span) <= resolutions::script * size;
}

/// The shorter arc, level with its start. It turns left if the radius is positive.
Leg arc_of_radius(Point3 start, Point3 end, const Argument& radius) {
  const double signed_radius = radius.coordinate();
  const double half_chord = distance(start, end) / 2;
  if (start.z != end.z) radius.reject("left out for an arc that climbs; give a point that it runs 'through'");
  if (std::abs(signed_radius) < half_chord * (1 - resolutions::script)) {
    radius.reject(fmt::format("at least {:.6g} in size, which is half the way to the arc's end", half_chord));
  }
  const double depth = std::sqrt(std::max(signed_radius * signed_radius - half_chord * half_chord, 0.0));
  const Vector3 axis{0, 0, signed_radius > 0 ? 1.0 : -1.0};
  const Point3 centre = lerp(start, end, 0.5) + depth * unit(cross(axis, end - start));
  return arc_leg(start, end, centre, axis, 2 * std::atan2(half_chord, depth));
}

Leg spline_leg(const Argument& step, Point3 start, Dimension dimension) {
  const std::vector<Argument> items = step.field("points").items();
  std::vector<Point3> points{start};
  for (const Argument& item : items) points.push_back(read_point(item, dimension));
  double size = 0;
  for (const Point3 point : points) size = std::max(size, length(as_vector(point)));
  // A list of computed points often begins with the start, and a repeat says nothing about the curve.
  points.erase(std::unique(points.begin(), points.end(), [&](Point3 a, Point3 b) { return coincide(a, b, size); }),
               points.end());
  if (points.size() < 2) step.reject("a spline that leaves its start");
  if (coincide(points.back(), start, size)) points.back() = start;
  const auto direction = [&](std::string_view end) {
    return step.value().field(end) != nullptr ? std::optional(read_direction(step.field(end), dimension))
                                              : std::nullopt;
  };
  Leg leg{spline_through(points, direction("start"), direction("end")), start, points.back()};
  if (const std::optional<Point3> cusp = turning_back(leg.span))
    step.reject(fmt::format("a spline that does not turn back on itself, as it does at {}", point_text(*cusp)));
  return leg;
}

Vector3 heading_before(const Argument& step, const Path& path) {
  if (path.legs.empty()) step.reject("after another step, which gives the path a direction");
  return heading_at(path.legs.back().span, 1);
}

Leg line_by_angle(const Argument& step, Point3 start, const Path& path) {
  const auto has = [&](std::string_view field) { return step.value().field(field) != nullptr; };
  const Vector3 way =
      has("angle") ? as_vector(lifted(Point2{} + direction_at(step.field("angle").number())))
                   : rotation(has("turn") ? step.field("turn").number() : 0, {0, 0, 1})(heading_before(step, path));
  if (has("length")) return line_leg(start, start + step.field("length").positive() * way);
  const std::size_t axis = has("x") ? 0 : 1;
  const Argument goal = step.field(has("x") ? "x" : "y");
  const double reach = (goal.coordinate() - start[axis]) / way[axis];
  if (std::abs(way[axis]) < angles::same || reach <= 0 || reach > limits::coordinate)
    goal.reject(
        fmt::format("ahead of the path, which leaves {} along {}", point_text(start), point_text(as_point(way))));
  Point3 end = start + reach * way;
  end[axis] = goal.coordinate();
  return line_leg(start, end);
}

Leg tangent_leg(const Argument& step, Point3 start, Vector3 heading, Dimension dimension) {
  if (step.value().field("to") == nullptr) {
    if (std::abs(heading.z) > angles::same) step.reject("given by its end 'to', since the path climbs");
    const double turn = step.field("turn").number();
    const Vector3 axis{0, 0, std::copysign(1.0, turn)};
    const Point3 centre = start + step.field("r").positive() * cross(axis, heading);
    return arc_leg(start, rotation(turn, {0, 0, 1}, centre)(start), centre, axis, to_radians(std::abs(turn)));
  }
  const Point3 end = read_point(step.field("to"), dimension);
  const Vector3 chord = end - start, aside = chord - dot(chord, heading) * heading;
  if (length(aside) <= angles::same * length(chord)) {
    if (dot(chord, heading) <= 0) step.field("to").reject("ahead of the path or beside it, and not straight behind");
    return line_leg(start, end);
  }
  const Point3 centre = start + squared_length(chord) / (2 * squared_length(aside)) * aside;
  return arc_leg(start, end, centre, unit(cross(heading, aside)), 2 * radians_between(heading, chord));
}

/// The steps of a path, with those of any path in it.
void gather_steps(const Argument& steps, std::vector<Argument>& found) {
  for (const Argument& step : steps.items()) {
    const List* items = step.value().list();
    if (items != nullptr && !items->empty() && items->front().number() == nullptr) {
      gather_steps(step, found);
    } else {
      found.push_back(step);
    }
  }
}

Leg read_leg(const Argument& step, Point3 start, const Path& path, Dimension dimension) {
  if (step.value().record() == nullptr) return line_leg(start, read_point(step, dimension));
  const auto is_made_by = [&](std::string_view builtin) {
    return step.value().field(builtin) != nullptr && *step.value().field(builtin) == Value(true);
  };
  if (is_made_by("line")) return line_by_angle(step, start, path);
  if (is_made_by("tangent_arc")) return tangent_leg(step, start, heading_before(step, path), dimension);
  if (step.value().field("points") != nullptr) return spline_leg(step, start, dimension);
  if (step.value().field("controls") != nullptr) {
    std::vector<Point3> controls{start};
    for (const Argument& control : step.field("controls").items()) controls.push_back(read_point(control, dimension));
    return bezier_leg(controls);
  }
  const Point3 end = read_point(step.field("to"), dimension);
  if (end == start) step.reject("an arc that ends elsewhere than it starts");
  if (step.value().field("r") != nullptr) return arc_of_radius(start, end, step.field("r"));
  return arc_through(start, read_point(step.field("through"), dimension), end);
}

}  // namespace

Point3 read_point(const Argument& point, Dimension dimension) {
  const List* items = point.value().list();
  const bool flat = dimension == Dimension::profile || (items != nullptr && items->size() == 2);
  return flat ? lifted(point.point2()) : point.point3();
}

Vector3 read_direction(const Argument& direction, Dimension dimension) {
  const Vector3 vector = as_vector(read_point(direction, dimension));
  if (length(vector) < limits::least_direction) direction.reject("a direction, which is not zero");
  return vector;
}

bool is_one_point(const Value& value) {
  return value.list() != nullptr && !value.list()->empty() && value.list()->front().number() != nullptr;
}

Path read_path(const Argument& steps, Dimension dimension, bool closed) {
  std::vector<Argument> items;
  gather_steps(steps, items);
  if (items.size() < 2) steps.reject("a start point and at least one more step");
  const Point3 origin = read_point(items.front(), dimension);
  double size = length(as_vector(origin));
  Path path;
  const auto pen = [&] { return path.legs.empty() ? origin : path.legs.back().end; };
  for (const Argument& step : std::span(items).subspan(1)) {
    Leg leg = read_leg(step, pen(), path, dimension);
    size = std::max({size, length(as_vector(leg.end)), length(as_vector(leg.span.point(0.5)))});
    if (!goes_nowhere(leg, size)) path.legs.push_back(std::move(leg));
  }
  if (path.legs.empty()) steps.reject("a path that leaves its start");
  if (coincide(pen(), origin, size)) {
    path.legs.back() = with_end(path.legs.back(), origin);
  } else if (closed) {
    path.legs.push_back(line_leg(pen(), origin));
  }
  return path;
}

}  // namespace tenon
