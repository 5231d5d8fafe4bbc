#include "io/profile/drawing/pen.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "io/files/input.hpp"
#include "io/profile/drawing/precision.hpp"
#include "kernel/geometry/curves/curve_image.hpp"
#include "kernel/geometry/curves/spline.hpp"
#include "kernel/geometry/curves/track.hpp"
#include "kernel/geometry/outlines/contours.hpp"

namespace tenon {
namespace {

bool joins_smoothly(const SplinePiece& before, const SplinePiece& after, double accuracy) {
  const Motion end = motion_on(before, 1), start = motion_on(after, 0);
  return distance(end.point, start.point) <= margins::distinct * accuracy &&
         std::min(length(end.velocity), length(start.velocity)) * angles::tangent > accuracy &&
         radians_between(end.velocity, start.velocity) < angles::tangent;
}

}  // namespace

Point2 on_cubic(std::array<Point2, 4> controls, double share) {
  for (std::size_t count = 3; count > 0; --count) {
    for (std::size_t at = 0; at < count; ++at) controls[at] = lerp(controls[at], controls[at + 1], share);
  }
  return controls[0];
}

void Pen::place(const Transform& map, double reach) {
  count_one();
  map_ = map;
  reach_ = reach;
  subpaths_.clear();
}

void Pen::move_to(Point2 point) {
  count_one();
  here_ = placed(point);
  subpaths_.emplace_back();
}

void Pen::line_to(Point2 point) { add({}, placed(point)); }

void Pen::arc_to(Point2 end, const Ellipse& ellipse, double from_degrees, double sweep_degrees) {
  const Vector3 first = map_(Vector3{ellipse.first.x, ellipse.first.y, 0});
  const Vector3 second = map_(Vector3{ellipse.second.x, ellipse.second.y, 0});

  const double allowed = precision::matrix * squared_length(first);
  const bool circular =
      std::abs(squared_length(first) - squared_length(second)) <= allowed && std::abs(dot(first, second)) <= allowed;
  const double flatness = length(first) * (1 - direction_at(sweep_degrees / 2).x);
  if (!circular || !(length(first) < import_limits::coordinate) || flatness < precision::straight) {
    const auto point = [&](double share) {
      return share == 1 ? end : ellipse.at(from_degrees + share * sweep_degrees);
    };
    const Vector3 a{first.x, first.y, 0}, b{second.x, second.y, 0};
    const double size = std::max(length(a), length(b));
    if (circular || !(size < import_limits::coordinate) || length(cross(a, b)) <= precision::matrix * size * size)
      return curve_to(point);
    const std::size_t own = subpaths_.back().stretches.size();
    add_chords(point, 0, 1);
    const Curve conic{CurveKind::ellipse, lifted(seen_from_above(map_(lifted(ellipse.centre)))), a, b};
    attach(on_principal_axes({conic, to_radians(from_degrees), to_radians(from_degrees + sweep_degrees)},
                             rounding::construction),
           own, subpaths_.back().stretches.size());
    return;
  }
  Stretch arc{.sweep = cross(first, second).z > 0 ? sweep_degrees : -sweep_degrees, .centre = placed(ellipse.centre)};
  if (std::abs(arc.sweep) > 180) {
    arc.sweep /= 2;
    add(arc, placed(ellipse.at(from_degrees + sweep_degrees / 2)));
  }
  add(arc, placed(end));
}

void Pen::curve_to(const std::function<Point2(double)>& curve) {
  curves_to(1, [&](std::size_t /*index*/, double share) { return curve(share); });
}

void Pen::curves_to(std::size_t count, const std::function<Point2(std::size_t, double)>& curve) {
  const std::vector<Stretch>& stretches = subpaths_.back().stretches;
  std::vector<SplinePiece> pieces;
  std::size_t first = stretches.size();
  const auto end_spline = [&](std::size_t last) {
    if (!pieces.empty()) attach(spline_span(std::exchange(pieces, {})), first, last);
    first = last;
  };
  for (std::size_t index = 0; index < count; ++index) {
    const std::size_t own = stretches.size();
    add_chords([&](double share) { return curve(index, share); }, 0, 1);
    if (!stretches.back().approximate) {
      end_spline(own);
      first = stretches.size();
      continue;
    }
    Box box;
    for (const Stretch& chord : std::span(stretches).subspan(own)) box.include(chord.box(chord.stray));
    const double accuracy = resolutions::script * largest_coordinate(box);
    const Span fit = fitted_spline([&](double share) { return lifted(placed(curve(index, share))); }, {0, 1}, accuracy);
    if (!pieces.empty() && !joins_smoothly(pieces.back(), fit.curve.pieces->front(), accuracy)) end_spline(own);
    for (const SplinePiece& piece : *fit.curve.pieces) {
      count_one();
      pieces.push_back(piece);
    }
  }
  end_spline(stretches.size());
}

void Pen::cubic_to(const std::array<Point2, 4>& controls) {
  curve_to([&](double share) { return on_cubic(controls, share); });
}

void Pen::arc(const Ellipse& ellipse, double from_degrees, double sweep_degrees) {
  move_to(ellipse.at(from_degrees));
  arc_to(ellipse.at(from_degrees + sweep_degrees), ellipse, from_degrees, sweep_degrees);
  if (std::abs(sweep_degrees) == 360) close();
}

std::vector<Subpath> Pen::take_subpaths() {
  std::erase_if(subpaths_, [](const Subpath& subpath) { return subpath.stretches.empty(); });
  return std::exchange(subpaths_, {});
}

Point2 Pen::placed(Point2 point) const {
  const Point3 image = map_(Point3{point.x, point.y, 0});
  if (!(std::abs(image.x) <= import_limits::coordinate && std::abs(image.y) <= import_limits::coordinate)) {
    reject(path_, fmt::format("it has the point ({:g}, {:g}), and the limit on coordinates is {:g} mm", image.x,
                              image.y, import_limits::coordinate));
  }
  return {image.x, image.y};
}

void Pen::add(Stretch stretch, Point2 end) {
  count_one();
  stretch.start = std::exchange(here_, end);
  stretch.end = end;
  subpaths_.back().stretches.push_back(stretch);
}

Vector2 Pen::heading(Point2 from, Point2 to) const {
  const Vector3 step = map_(lifted(to) - lifted(from));
  const Vector2 flat{step.x, step.y};
  return length(flat) > 0 ? unit(flat) : flat;
}

void Pen::add_chords(const std::function<Point2(double)>& curve, double from, double to) {
  constexpr double tangent_step = 1e-3;  // Of the chord: long enough to rise above rounding where a curve stands still.
  constexpr double shortest_share = 1e-4;  // Of the curve: halving stops here, as it must at a cusp.
  const auto at = [&](double share) { return curve(std::lerp(from, to, share)); };
  Stretch chord{.start = here_,
                .end = placed(at(1)),
                .leaving = heading(at(0), at(tangent_step)),
                .arriving = heading(at(1 - tangent_step), at(1))};
  for (const double share : {0.25, 0.5, 0.75})
    chord.stray = std::max(chord.stray, chord.distance_to(placed(at(share))));
  const double sag_at_reach = reach_ * (1 - direction_at(degrees_between(chord.leaving, chord.arriving) / 2).x);
  // The probes can miss a little, and a small curve should still look round.
  constexpr double probed_share = 0.9;
  constexpr double round_sag = 0.04, finest_share = 0.01;
  const double allowed = std::clamp(round_sag * chord.length(), finest_share * tolerance_, probed_share * tolerance_);
  if ((chord.stray > allowed || chord.stray + sag_at_reach > tolerance_) && to - from > shortest_share) {
    add_chords(curve, from, (from + to) / 2);
    add_chords(curve, (from + to) / 2, to);
    return;
  }
  chord.approximate = to - from < 1 || chord.stray > precision::straight;
  chord.stray /= probed_share;
  add(chord, chord.end);
}

void Pen::attach(const Span& curve, std::size_t first, std::size_t last) {
  const auto shared = std::make_shared<const Span>(curve);
  for (Stretch& chord : std::span(subpaths_.back().stretches).subspan(first, last - first)) {
    if (chord.approximate) chord.curve = shared;
  }
}

void Pen::count_one() { check_limit(path_, ++count_, import_limits::segments, "elements and segments"); }

}  // namespace tenon
