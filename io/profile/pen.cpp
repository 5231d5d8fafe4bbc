#include "io/profile/pen.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "io/files/input.hpp"

namespace tenon {
namespace {

double distance_to_chord(Point2 point, Point2 from, Point2 to) {
  const double squared = dot(to - from, to - from);
  const double share = squared > 0 ? std::clamp(dot(point - from, to - from) / squared, 0.0, 1.0) : 0;
  return distance(point, lerp(from, to, share));
}

}  // namespace

void Pen::place(const Transform& map) {
  count_one();
  map_ = map;
}

void Pen::move_to(Point2 point) {
  count_one();
  strokes_.push_back({.end = placed(point)});
}

void Pen::line_to(Point2 point) { add({}, placed(point)); }

void Pen::arc_to(Point2 end, const Ellipse& ellipse, double from_degrees, double sweep_degrees) {
  const Vector3 first = map_(Vector3{ellipse.first.x, ellipse.first.y, 0});
  const Vector3 second = map_(Vector3{ellipse.second.x, ellipse.second.y, 0});
  // Matrices in files have some six digits.
  const double allowed = 1e-5 * squared_length(first);
  const bool circular =
      std::abs(squared_length(first) - squared_length(second)) <= allowed && std::abs(dot(first, second)) <= allowed;
  const double flatness = length(first) * (1 - direction_at(sweep_degrees / 2).x);
  if (!circular || !(length(first) < import_limits::coordinate) || flatness < 1e-9) {
    curve_to([&](double share) { return share == 1 ? end : ellipse.at(from_degrees + share * sweep_degrees); });
    return;
  }
  Segment arc{.sweep = cross(first, second).z > 0 ? sweep_degrees : -sweep_degrees, .centre = placed(ellipse.centre)};
  if (std::abs(arc.sweep) > 180) {
    arc.sweep /= 2;
    add(arc, placed(ellipse.at(from_degrees + sweep_degrees / 2)));
  }
  add(arc, placed(end));
}

void Pen::curve_to(const std::function<Point2(double)>& curve) { add_chords(curve, 0, 1); }

void Pen::arc(const Ellipse& ellipse, double from_degrees, double sweep_degrees) {
  move_to(ellipse.at(from_degrees));
  arc_to(ellipse.at(from_degrees + sweep_degrees), ellipse, from_degrees, sweep_degrees);
}

std::vector<Stroke> Pen::take_strokes() {
  std::erase_if(strokes_, [](const Stroke& stroke) { return stroke.segments.empty(); });
  return std::exchange(strokes_, {});
}

Point2 Pen::placed(Point2 point) const {
  const Point3 image = map_(Point3{point.x, point.y, 0});
  if (!(std::abs(image.x) <= import_limits::coordinate && std::abs(image.y) <= import_limits::coordinate)) {
    reject(path_, fmt::format("it has the point ({:g}, {:g}), and the limit on coordinates is {:g} mm", image.x,
                              image.y, import_limits::coordinate));
  }
  return {image.x, image.y};
}

void Pen::add(Segment segment, Point2 end) {
  count_one();
  segment.start = std::exchange(strokes_.back().end, end);
  strokes_.back().segments.push_back(segment);
}

void Pen::add_chords(const std::function<Point2(double)>& curve, double from, double to) {
  const Point2 start = strokes_.back().end;
  const Point2 end = placed(curve(to));
  double stray = 0;
  for (const double share : {0.25, 0.5, 0.75}) {
    stray = std::max(stray, distance_to_chord(placed(curve(from + share * (to - from))), start, end));
  }
  // The probes can miss a little, and a small curve should still look round.
  const double allowed = std::clamp(0.04 * distance(start, end), tolerance_ / 100, 0.9 * tolerance_);
  if (stray > allowed && to - from > 1e-4) {
    add_chords(curve, from, (from + to) / 2);
    add_chords(curve, (from + to) / 2, to);
  } else {
    add({.approximate = to - from < 1 || stray > 1e-9}, end);
  }
}

void Pen::count_one() { check_limit(path_, ++count_, import_limits::segments, "elements and segments"); }

}  // namespace tenon
